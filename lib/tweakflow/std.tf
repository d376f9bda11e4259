# The module "std". Its libraries are read only as far as a program reaches them.

import core from "./std/core";
import strings from "./std/strings";
import regex from "./std/regex";
import data from "./std/data";
import time from "./std/time";
import math from "./std/math";
import decimals from "./std/decimals";
import fun from "./std/fun";
import locale from "./std/locale";
import bin from "./std/bin";

export core;
export strings;
export regex;
export data;
export time;
export math;
export decimals;
export fun;
export locale;
export bin;
