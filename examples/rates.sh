#!/bin/sh
# Prints the data of docs/internals/rates.png. To draw it: sh examples/rates.sh > rates.txt; go -C benchmarks run ./chart ../rates.txt ../docs
set -e
sizes="-q 256 -n 255 -k 15,31,63,95,127,159,191,207,223,231,239,247 --format csv"
# shellcheck disable=SC2086
rscover simulate $sizes --decoder bw,auto --trials 40 | awk -F , 'NR > 1 { print "Rate", $4, $3, $8 / ($2 - $3) }'
# shellcheck disable=SC2086
rscover bounds $sizes | awk -F , '$4 == "0" { print "Rate limit", $3, $10 / ($2 - $3) }'
