"""A Tengo rule inside Python, through libkiln.so and ctypes.

usage: shipping.py [PATH_OF_LIBKILN]
"""
import ctypes
import json
import sys
from ctypes import POINTER, c_char_p, c_double, c_int, c_uint64, c_void_p

RULE = b"""
weight := 0
for item in order.items { weight += item.grams * item.count }
quote := {abroad: order.country != "DE", cents: weight > 2000 ? 990 : 490}
"""


class Value(ctypes.Structure):
    _fields_ = [("opaque", c_uint64 * 2)]


class Error(ctypes.Structure):
    _fields_ = [("status", c_int), ("message", c_char_p), ("code", c_char_p), ("report", c_char_p)]


kiln = ctypes.CDLL(sys.argv[1] if len(sys.argv) > 1 else "libkiln.so.0")
for name, result, *parameters in [
    ("compiler_new", c_void_p, c_int),
    ("compiler_free", None, c_void_p),
    ("compiler_error", POINTER(Error), c_void_p),
    ("declare", c_int, c_void_p, c_char_p),
    ("compile", c_void_p, c_void_p, c_char_p, c_char_p),
    ("program_free", None, c_void_p),
    ("context_new", c_void_p, c_void_p),
    ("context_reset", c_int, c_void_p),
    ("context_free", None, c_void_p),
    ("limit_time", c_int, c_void_p, c_double),
    ("from_json", Value, c_void_p, c_char_p),
    ("to_json", c_char_p, c_void_p, Value),
    ("set", c_int, c_void_p, c_char_p, Value),
    ("get", Value, c_void_p, c_char_p),
    ("run", c_int, c_void_p),
    ("last_error", POINTER(Error), c_void_p),
]:
    function = getattr(kiln, f"kiln_{name}")
    function.restype, function.argtypes = result, parameters

TENGO = 0
compiler = kiln.kiln_compiler_new(TENGO)
kiln.kiln_declare(compiler, b"order")
program = kiln.kiln_compile(compiler, b"shipping.tengo", RULE)
if not program:
    sys.exit(kiln.kiln_compiler_error(compiler).contents.report.decode())
context = kiln.kiln_context_new(program)
kiln.kiln_limit_time(context, 1.0)


def quote(order: object) -> object:
    kiln.kiln_context_reset(context)
    kiln.kiln_set(context, b"order", kiln.kiln_from_json(context, json.dumps(order).encode()))
    if kiln.kiln_run(context) != 0:
        raise RuntimeError(kiln.kiln_last_error(context).contents.message.decode())
    return json.loads(kiln.kiln_to_json(context, kiln.kiln_get(context, b"quote")))


print(quote({"country": "DE", "items": [{"grams": 700, "count": 3}]}))
try:
    quote({"country": "DE", "items": [{"count": 1}]})
except RuntimeError as error:
    print(error)

kiln.kiln_context_free(context)
kiln.kiln_program_free(program)
kiln.kiln_compiler_free(compiler)

# expect: {'abroad': False, 'cents': 990}
# expect: invalid operation: undefined * int
