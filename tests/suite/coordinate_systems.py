"""For each of a spread of systems, a point as pyproj converts it, in JSON."""

import json
import warnings

from pyproj import CRS, Transformer
from pyproj.database import query_crs_info
from pyproj.exceptions import ProjError

warnings.simplefilter("ignore")
COMMON = [
    2039, 2056, 2065, 2100, 2154, 2157, 2169, 2180, 2193, 2263, 2326, 2053, 3006, 3035, 3067, 3375,
    3414, 3763, 3857, 3909, 4230, 4267, 4807, 5174, 5513, 5514, 7855, 21781, 23030, 23700, 25832,
    26718, 27572, 27700, 28992, 29193, 31256, 31370, 31467, 32632,
]
listed = sorted(int(info.code) for info in query_crs_info("EPSG", "PROJECTED_CRS"))
cases = []
for code in COMMON + listed[::50]:
    crs = CRS.from_epsg(code)
    west, south, east, north = crs.area_of_use.bounds
    # Off the middle, which the program's own table holds.
    lon = (west + 0.42 * ((east - west) % 360) + 180) % 360 - 180
    lat = south + 0.57 * (north - south)
    try:
        xy = Transformer.from_crs(4326, crs, always_xy=True).transform(lon, lat, errcheck=True)
        texts = [crs.to_wkt(form) for form in ("WKT1_ESRI", "WKT2_2019")]
    except ProjError:
        continue
    cases.append({"code": code, "xy": xy, "at": [lat, lon], "esri": texts[0], "wkt": texts[1]})
print(json.dumps(cases))
