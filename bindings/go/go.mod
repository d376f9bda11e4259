module kiln

go 1.19

require github.com/d5/tengo/v2 v2.17.0
