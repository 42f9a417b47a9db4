"""Writes systems.tsv.gz and datums.tsv.gz, which src/exchange/zones/crs reads, from PROJ's database.

Run it with pyproj 3.7.2, which holds the EPSG dataset v11.022 (c) IOGP, and Esri's systems.
"""

import gzip
import math
import re
import warnings
from pathlib import Path

from pyproj import CRS, Transformer
from pyproj.database import query_crs_info
from pyproj.exceptions import ProjError
from pyproj.transformer import TransformerGroup

KINDS = ["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS", "GEOGRAPHIC_3D_CRS", "COMPOUND_CRS"]
# The datum's row and the unit's column say these.
SAID_ELSEWHERE = {"datum", "ellps", "towgs84", "nadgrids", "units", "to_meter", "pm"}
NO_MEANING = {"no_defs", "type", "wktext"}
STEPS_THAT_SHIFT_NOTHING = {"pipeline", "noop", "axisswap", "unitconvert", "push", "pop", "cart", "longlat"}
UNKNOWN_ACCURACY_M = 999


def numbers(values):
    return ",".join(f"{value:.12g}" for value in values)


def esri_name(crs, keyword):
    try:
        return re.search(keyword + r'\["([^"]*)"', crs.to_wkt("WKT1_ESRI"))[1]
    except (ProjError, TypeError):
        return ""


def helmert(pipeline):
    """The seven parameters of +towgs84; None where a step is of another kind, such as a grid."""
    total = [0.0] * 7
    for step in pipeline.split(" step "):
        terms = dict(term.partition("=")[::2] for term in step.split())
        if terms.get("proj") in STEPS_THAT_SHIFT_NOTHING:
            continue
        if terms.get("proj") not in ("helmert", "molobadekas"):
            return None
        x, y, z, rx, ry, rz, scale, px, py, pz = (
            float(terms.get(key, 0)) for key in "x y z rx ry rz s px py pz".split()
        )
        if terms.get("convention") == "coordinate_frame":
            rx, ry, rz = -rx, -ry, -rz
        # A rotation about a pivot is one about the Earth's centre, and a translation.
        second = math.radians(1 / 3600)
        x -= scale * 1e-6 * px + second * (ry * pz - rz * py)
        y -= scale * 1e-6 * py + second * (rz * px - rx * pz)
        z -= scale * 1e-6 * pz + second * (rx * py - ry * px)
        sign = -1 if "inv" in terms else 1
        total = [old + sign * new for old, new in zip(total, [x, y, z, rx, ry, rz, scale])]
    return total


def width(area):
    return area.east - area.west + (360 if area.east < area.west else 0)


def datum_row(geographic):
    """Its shifts come most accurate first, and then most local first."""
    shifts = []
    for way in TransformerGroup(geographic, 4326, allow_ballpark=False).transformers:
        parameters, area = helmert(way.definition), way.area_of_use
        if parameters:
            bounds = area.bounds if area else (-180, -90, 180, 90)
            size = width(area) * (area.north - area.south) if area else math.inf
            accuracy_m = way.accuracy if way.accuracy >= 0 else UNKNOWN_ACCURACY_M
            shifts.append((accuracy_m, size, f"{accuracy_m:g} {numbers(bounds)} {numbers(parameters)}"))
    names = [geographic.datum.name.removesuffix(" ensemble"), esri_name(geographic, "DATUM")]
    radii = [geographic.ellipsoid.semi_major_metre, geographic.ellipsoid.semi_minor_metre]
    return [geographic.name, *names, numbers(radii), *(text for *_, text in sorted(shifts))]


def degrees(value, radians_per_unit):
    return math.degrees(value * radians_per_unit)


def system_row(info, crs):
    geographic, area = crs.geodetic_crs, info.area_of_use
    meridian = degrees(crs.prime_meridian.longitude, crs.prime_meridian.unit_conversion_factor)
    terms = [term for term in crs.to_proj4().split() if term[1:].split("=")[0] not in SAID_ELSEWHERE | NO_MEANING]
    if not any(term.startswith(("+a=", "+R=")) for term in terms):
        terms += [f"+a={crs.ellipsoid.semi_major_metre:.12g}", f"+b={crs.ellipsoid.semi_minor_metre:.12g}"]
    if meridian:
        terms.append(f"+pm={meridian:.12g}")
    unit = crs.axis_info[0].unit_conversion_factor

    # The middle of its area, by which the program checks its own arithmetic.
    lon = (area.west + width(area) / 2 - meridian + 180) % 360 - 180
    lat = (area.south + area.north) / 2
    angle = degrees(1, geographic.axis_info[0].unit_conversion_factor)
    middle = Transformer.from_crs(geographic, crs, always_xy=True).transform(lon / angle, lat / angle, errcheck=True)
    middle = [round(part, 1 if crs.is_projected else 6) for part in middle]

    names = ["", ""] if info.type.name == "COMPOUND_CRS" else [crs.name, esri_name(crs, "CS")]
    code = f"{info.auth_name}:{info.code}"
    return [code, *names, geographic.name, " ".join(terms), f"{unit:.15g}", numbers(area.bounds), numbers(middle)]


def write(name, rows):
    text = "".join("\t".join(row) + "\n" for row in rows)
    Path(__file__).with_name(name).write_bytes(gzip.compress(text.encode(), mtime=0))


def main():
    warnings.simplefilter("ignore")
    systems, datums = [], {}
    listed = [info for authority in ("EPSG", "ESRI") for info in query_crs_info(authority, KINDS, allow_deprecated=True)]
    # The first of a name is the one that is found.
    listed.sort(key=lambda info: (info.deprecated, info.auth_name, KINDS.index(info.type.name), int(info.code)))
    for info in listed:
        try:
            crs = CRS.from_authority(info.auth_name, info.code).to_2d()
            if crs.geodetic_crs is None or info.area_of_use is None:
                continue
            row = system_row(info, crs)
            if crs.geodetic_crs.name not in datums:
                datums[crs.geodetic_crs.name] = datum_row(crs.geodetic_crs)
            systems.append(row)
        except (ProjError, IndexError) as cause:
            print(f"{info.auth_name}:{info.code} is left out: {cause}")
    write("systems.tsv.gz", systems)
    write("datums.tsv.gz", datums.values())


main()
