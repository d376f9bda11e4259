"""Calls a generated library through the four functions that every one has.

kiln lib pricing.tengo -o out && python3 shop.py out/libpricing.so
"""
import ctypes
import json
import sys

library = ctypes.CDLL(sys.argv[1])
library.pricing_open.restype = ctypes.c_void_p
library.pricing_close.argtypes = [ctypes.c_void_p]
library.pricing_error.argtypes = [ctypes.c_void_p]
library.pricing_error.restype = ctypes.c_char_p
library.pricing_call_json.argtypes = [ctypes.c_void_p, ctypes.c_char_p, ctypes.c_char_p]
library.pricing_call_json.restype = ctypes.c_char_p

pricing = library.pricing_open()


def call(function: str, *arguments: object) -> object:
    result = library.pricing_call_json(pricing, function.encode(), json.dumps(arguments).encode())
    if result is None:
        raise RuntimeError(library.pricing_error(pricing).decode())
    return json.loads(result)


print(call("discount", 2000), call("currency"))
print(call("total", [{"price": 3, "quantity": 2}, {"price": 10, "quantity": 1}]))
try:
    call("refund")
except RuntimeError as error:
    print(error)
library.pricing_close(pricing)

# expect: 10 EUR
# expect: {'lines': 2, 'sum': 16}
# expect: Runtime Error: the module exports nothing named 'refund'
