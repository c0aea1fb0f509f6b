"""The Swiss standards SIA 260 (basis of design) and SIA 261 (actions)."""

from bimloads.codes.code import Code, SiteValues
from bimloads.codes.options import Options
from bimloads.codes.sia.combinations import scheme
from bimloads.codes.sia.imposed import imposed
from bimloads.codes.sia.permanent import permanent
from bimloads.codes.sia.pressure import pressure_steps
from bimloads.codes.sia.settings import SiaSettings
from bimloads.codes.sia.snow import ground_load, snow
from bimloads.codes.sia.wind import wind


def _site_values(settings: SiaSettings, options: Options) -> SiteValues:
    s_k = ground_load(settings, options).value
    return SiteValues(lambda z: options.wind.q_p or pressure_steps(settings, z)[-1].value, s_k)


CODES = (
    Code(
        key="sia",
        title="SIA 260, SIA 261",
        settings=SiaSettings,
        parts=(permanent, imposed, snow, wind),
        scheme=scheme,
        site_values=_site_values,
    ),
)
