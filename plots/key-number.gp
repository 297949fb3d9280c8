# A key `number` against a benchmark's `parameter`. The data has the columns parameter, answer and
# outside value. `backing` names the source of those values, before any ", as quoted".
panel_left = 1.6
eval panel(1, 1, 1, 1, 1.2)
eval key_on_top(0.1)
set key maxrows 2

eval measure('0', 1)
if (low > 0 && high/low > 30) { eval decade_axis('x', low, high) } \
else { eval linear_axis('x', low, high, 0.05) }
set xlabel parameter noenhanced
eval measure('0', 2)
lower = low; upper = high
eval measure('0', 3)
if (low == 0 && high == 0) { low = lower; high = upper }
eval linear_axis('y', least(low, lower), greatest(high, upper), 0.08)
set ylabel number noenhanced

plot data using 1:2 with linespoints linetype 1 pointsize 0.4 title 'knudsen', \
     for [k = 1:backing ne ''] data using 1:3 with points linetype 2 pointtype 6 pointsize 1.2 \
         title backing[1:strstrt(backing.', as quoted', ', as quoted') - 1] noenhanced
