"""RSAEEP, the Portuguese regulation of 1983 (Decreto-Lei 235/83). It now serves for assessing existing buildings."""

from bimloads.codes.code import Code, SiteValues
from bimloads.codes.options import Options
from bimloads.codes.rsaeep.combinations import scheme
from bimloads.codes.rsaeep.imposed import imposed
from bimloads.codes.rsaeep.permanent import movable_partitions, permanent
from bimloads.codes.rsaeep.pressure import dynamic_pressure
from bimloads.codes.rsaeep.settings import RsaeepSettings
from bimloads.codes.rsaeep.snow import ground_load, snow


def _site_values(settings: RsaeepSettings, options: Options) -> SiteValues:
    return SiteValues(
        lambda z: dynamic_pressure(settings.wind_zone, settings.roughness, z), ground_load(settings, options).value
    )


CODES = (
    Code(
        key="rsaeep",
        title="RSAEEP (Decreto-Lei 235/83)",
        settings=RsaeepSettings,
        parts=(permanent, imposed, movable_partitions, snow),
        scheme=scheme,
        site_values=_site_values,
    ),
)
