"""Answers requests as the service would, by calling libtween through ctypes.

Usage: ffi.py LIBRARY HEADER < a JSON list of {map, path, recorded, motion, morph, at}.
The types are read from the header, as a generator of bindings would read them.
"""
import ctypes as c
import json
import math
import re
import sys

library = c.CDLL(sys.argv[1])
with open(sys.argv[2], encoding="utf-8") as file:
    header = re.sub(r"/\*.*?\*/", "", file.read(), flags=re.S)

types = {"double": c.c_double, "size_t": c.c_size_t, "bool": c.c_bool, "int": c.c_int,
         "char": c.c_char, "void": None}
constants = {}


def declared(text):
    """The name and type of a declaration such as `const tw_vec *points`."""
    base, star, name, length = re.fullmatch(
        r"(\w+) (\**)(\w+)(?:\[(\d+)\])?", re.sub(r"const ?", "", text).strip()).groups()
    if not star:
        return name, types[base] * int(length) if length else types[base]
    if base + star == "char*":
        return name, c.c_char_p
    return name, c.POINTER(types[base]) if types.get(base) else c.c_void_p


for kind, name, body in re.findall(r"typedef (enum|struct) (\w+) \{(.*?)\}", header, re.S):
    if kind == "enum":
        types[name] = c.c_int
        constants.update({word: i for i, word in enumerate(re.findall(r"\w+", body))})
    elif name != "tw_cancel":
        fields = []
        for line in body.split(";")[:-1]:
            first, *others = line.split(",")
            fields.append(declared(first))
            fields += [(other.strip(), fields[-1][1]) for other in others]
        types[name] = type(name, (c.Structure,), {"_fields_": fields})

for head, parameters in re.findall(r"^TW_API ([^(]+)\((.*?)\);", header, re.S | re.M):
    name, result = declared(head)
    function = getattr(library, name)
    function.restype = result
    function.argtypes = [declared(p)[1] for p in parameters.split(",") if p != "void"]

error = types["tw_error"]()


def call(name, *arguments):
    result = getattr(library, name)(*arguments, error)
    assert result, f"{name}: {error.field}: {error.message}"
    return result


def convert(kind, value):
    if kind is c.c_void_p and isinstance(value, str):
        return call("tw_easing_parse", value.encode())
    if isinstance(value, str):
        return value.encode() if kind is c.c_char_p else constants[value]
    if hasattr(kind, "contents"):
        items = value if isinstance(value, list) else [value]
        return (kind._type_ * len(items))(*(convert(kind._type_, item) for item in items))
    if issubclass(kind, c.Structure):
        fields = dict(kind._fields_)
        members = value if isinstance(value, dict) else dict(zip(fields, value))
        return kind(**{name: convert(fields[name], member) for name, member in members.items()})
    return math.nan if value is None else value


def create(noun, members):
    kind = types[f"tw_{noun}_spec"]
    spec = convert(kind, {"size": c.sizeof(kind), **members})
    return call(f"tw_{noun}_create", spec, None), spec


def plain(struct):
    row = {name: getattr(struct, name) for name, _ in struct._fields_}
    row.update(plain(row.pop("at")) if "at" in row else {})
    return {name: value if math.isfinite(value) else None for name, value in row.items()}


def batch(function, handle, kind, at, chart):
    out = (types[kind] * len(at))()
    call(function, handle, (c.c_double * len(at))(*at), len(at), out, None)
    rows = [plain(item) for item in out]
    for row in rows if chart else []:
        point = types["tw_vec"](row["x"], row["y"])
        lonlat = library.tw_map_unproject(chart, point)
        bearing = library.tw_map_bearing(chart, point, row["heading"])
        row.update(lon=lonlat.x, lat=lonlat.y, bearing=bearing)
    return rows


def frame(morph, t):
    rings, flags, crossing = [], [], c.c_bool()

    @c.CFUNCTYPE(None, c.c_void_p, c.POINTER(types["tw_vec"]), c.c_size_t, c.c_bool)
    def sink(_, points, count, closed):
        rings.append([[point.x, point.y] for point in points[:count]])
        flags.append(closed)

    call("tw_morph_at", morph, t, sink, None)
    call("tw_morph_crossing_at", morph, t, crossing, None)
    return {"t": t, "rings": rings, "closed": flags, "crossing": crossing.value}


def answer(request):
    if "morph" in request:
        size = c.sizeof(types["tw_keyframe_spec"])
        morph, _ = create("morph", {**request["morph"], "keyframe_size": size})
        return {"duration": library.tw_morph_duration(morph),
                "frames": [frame(morph, t) for t in request["at"]]}
    chart = None
    if "map" in request:
        lonlats = convert(c.POINTER(types["tw_vec"]), request["map"])
        chart = request["path"]["map"] = call("tw_map_create", lonlats, len(lonlats))
    path, spec = create("path", request["path"])
    found = {"length": library.tw_path_length(path)}
    if spec.fit:
        found["smooth"] = spec.fit[0].smooth
    if "motion" not in request:
        return {**found, "samples": batch("tw_path_samples", path, "tw_sample", request["at"], chart)}
    if "recorded" in request:
        times = convert(c.POINTER(c.c_double), request["recorded"])
        call("tw_times_mend", spec, times, None)
        request["motion"].update(times=list(times), time_count=len(times))
    motion, _ = create("motion", {**request["motion"], "path": path})
    return {**found, "duration": library.tw_motion_duration(motion),
            "poses": batch("tw_motion_poses", motion, "tw_pose", request["at"], chart)}


json.dump([answer(request) for request in json.load(sys.stdin)], sys.stdout)
