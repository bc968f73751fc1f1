"""Lets `raylight check` call your tracer. You need not read or change this file.

    python3 serve.py [FILE]     # FILE is tracer.py unless given

It answers Raylight's protocol, version 1: one JSON request on each line of standard input, and one reply on each line
of standard output. Whatever your code prints is sent to standard error, and is shown beside a failure.
"""
import copy
import functools
import importlib
import inspect
import json
import math
import numbers
import os
import sys
import sysconfig
import traceback

PROTOCOL = 1

objects = {}  # What the checker holds, by its number.
refs = {}  # The same numbers, by id().
next_ref = 0


def encode(value):
    global next_ref
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        value = value.item()  # One of NumPy's numbers.
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, numbers.Real):
        value = float(value)
        return value if math.isfinite(value) else {"number": json.dumps(value)}
    if id(value) not in refs:
        next_ref += 1
        refs[id(value)] = next_ref
        objects[next_ref] = value
    return {"ref": refs[id(value)]}


def decode(wire):
    if isinstance(wire, list):
        return [decode(item) for item in wire]
    if not isinstance(wire, dict):
        return wire
    if "number" in wire:
        return float(wire["number"])
    return getattr(tracer, wire["function"]) if "function" in wire else objects[wire["ref"]]


def parameters_of(function):
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    if any(each.kind == each.VAR_POSITIONAL for each in parameters):
        return None
    positional = [each for each in parameters if each.kind <= each.POSITIONAL_OR_KEYWORD]
    return [each.name + ("" if each.default is each.empty else "?") for each in positional]


@functools.lru_cache(maxsize=None)
def own_members(kind):
    """What a class and its parents define, without what Python's own types give them."""
    parents = [each for each in reversed(kind.__mro__) if each.__module__ != "builtins"]
    return {name: member for each in parents for name, member in vars(each).items()}


def methods_of(value):
    names = [name for name, member in own_members(type(value)).items() if inspect.isfunction(member)]
    getters = {name: [] for name, member in own_members(type(value)).items() if is_getter(member)}
    return {**getters, **{name: parameters_of(getattr(value, name)) for name in names}}


def is_getter(member):
    """A property, as in `v.magnitude`, serves as a method with no parameters."""
    return isinstance(member, (property, functools.cached_property))


def contents(value):
    if isinstance(value, dict):
        return {str(name): encode(item) for name, item in value.items()}
    if hasattr(value, "__array__") or (isinstance(value, (list, tuple)) and not hasattr(value, "_fields")):
        return [encode(item) for item in value]
    fields = {}
    for name in [*getattr(value, "__dict__", ()), *own_members(type(value))]:
        try:
            if not name.startswith(("__", "_abc", "_field")) and not inspect.isroutine(getattr(value, name)):
                fields[name] = encode(getattr(value, name))
        except Exception:
            pass  # A property may well refuse, as `inverse` does for a singular matrix.
    return fields


def with_field(target, name, value, as_copy):
    """The target with a field changed: itself, or a copy if it is frozen or a copy is asked for."""
    if hasattr(target, "_replace"):
        return target._replace(**{name: value})
    frozen = getattr(getattr(target, "__dataclass_params__", None), "frozen", False)
    if frozen or as_copy:
        target = copy.copy(target)
    if isinstance(target, dict):
        target[name] = value
    else:
        (object.__setattr__ if frozen else setattr)(target, name, value)
    return target


def is_own(member):
    """Imported modules are not the tracer's, and neither is typing's Tuple."""
    return not inspect.ismodule(member) and getattr(member, "__module__", None) != "typing"


def answer(request):
    op = request["op"]
    if op == "hello":
        members = {name: each for name, each in vars(tracer).items() if name[0] != "_" and is_own(each)}
        functions = {name: parameters_of(each) for name, each in members.items()}
        in_classes = [pair for each in members.values() if inspect.isclass(each) for pair in own_members(each).items()]
        methods = {name: None for name, each in in_classes if inspect.isfunction(each)}
        return {"protocol": PROTOCOL, "functions": functions, "methods": methods}
    if op == "call":
        member = getattr(decode(request["self"]) if "self" in request else tracer, request["name"])
        is_constant = not request["args"] and not (inspect.isroutine(member) or inspect.isclass(member))
        return {"value": encode(member if is_constant else member(*decode(request["args"])))}
    if op == "read":
        value = objects[request["ref"]]
        return {"methods": methods_of(value)} if request.get("methods") else {"value": contents(value)}
    if op == "set":
        target = objects[request["ref"]]
        return {"value": encode(with_field(target, request["field"], decode(request["value"]), request.get("copy")))}
    if op == "forget":
        for ref in request["refs"]:
            del refs[id(objects.pop(ref))]
        return {}
    return {"error": f"unknown request {op}"}


def failure(error):
    elsewhere = (os.path.abspath(__file__), sysconfig.get_path("stdlib"), sysconfig.get_path("purelib"), "<")
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if not frame.filename.startswith(elsewhere)]
    if isinstance(error, NotImplementedError):
        return {"missing": frames[-1].name if frames else ""}
    place = {"file": frames[-1].filename, "line": frames[-1].lineno} if frames else {}
    return {"error": f"{type(error).__name__}: {error}", **place}


if __name__ == "__main__":
    # Keep the real standard input and output for the protocol, out of reach of print() and input().
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr

    folder, file = os.path.split(os.path.abspath(sys.argv[1] if len(sys.argv) > 1 else "tracer.py"))
    sys.path.insert(0, folder)
    tracer = importlib.import_module(os.path.splitext(file)[0])

    for line in requests:
        request = json.loads(line)
        try:
            reply = answer(request)
        except (Exception, SystemExit) as error:
            reply = failure(error)
        sys.stderr.flush()
        print(json.dumps({"id": request["id"], **reply}), file=replies, flush=True)
