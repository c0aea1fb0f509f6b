"""RSAEEP, the Portuguese regulation of 1983 (Decreto-Lei 235/83). It now serves for assessing existing buildings."""

from bimloads.codes.code import Code, SiteValues
from bimloads.codes.options import Options
from bimloads.codes.rsaeep.combinations import scheme
from bimloads.codes.rsaeep.imposed import imposed
from bimloads.codes.rsaeep.permanent import movable_partitions, permanent
from bimloads.codes.rsaeep.pressure import check_site, pressure_steps
from bimloads.codes.rsaeep.settings import RsaeepSettings
from bimloads.codes.rsaeep.snow import ground_load, snow
from bimloads.codes.rsaeep.wind import wind


def _site_values(settings: RsaeepSettings, options: Options) -> SiteValues:
    check_site(settings, options)
    s_k = ground_load(settings, options).value
    return SiteValues(lambda z: options.wind.q_p or pressure_steps(settings, z)[-1].value, s_k)


CODES = (
    Code(
        key="rsaeep",
        title="RSAEEP (Decreto-Lei 235/83)",
        settings=RsaeepSettings,
        parts=(permanent, imposed, movable_partitions, snow, wind),
        scheme=scheme,
        site_values=_site_values,
    ),
)
