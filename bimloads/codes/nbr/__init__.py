"""The Brazilian standards NBR 8681 (combinations), NBR 6120 (loads) and NBR 6123 (wind). There is no snow."""

from bimloads.codes.code import Code, SiteValues
from bimloads.codes.nbr.combinations import scheme
from bimloads.codes.nbr.imposed import imposed
from bimloads.codes.nbr.permanent import permanent
from bimloads.codes.nbr.pressure import pressure_steps
from bimloads.codes.nbr.settings import NbrSettings
from bimloads.codes.nbr.storeys import for_each_column
from bimloads.codes.nbr.wind import wind
from bimloads.codes.options import Options


def _site_values(settings: NbrSettings, options: Options) -> SiteValues:
    """With no building, the pressure is that of class A, the highest."""
    return SiteValues(lambda z: options.wind.q_p or pressure_steps(settings, "A", z)[-1].value, None)


CODES = (
    Code(
        key="nbr",
        title="NBR 8681:2003, NBR 6120:2019, NBR 6123",
        settings=NbrSettings,
        parts=(permanent, imposed, wind),
        scheme=scheme,
        site_values=_site_values,
        storey_reduction=for_each_column,
    ),
)
