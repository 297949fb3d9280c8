# The nonlinear kernels under one core's roofs. The data has an index for each of `kernels`, plain
# first, with the flops per byte of cache and of memory traffic, the Gflop/s, and the peak of its
# instruction set. `cache` and `memory` are bandwidths in GB/s. If `sweep` is 1, a last index
# holds the accurate scheme's sweep.
names = 'plain baseline AVX2 AVX-512'
count = int(kernels)
blocks = sprintf('0:%d', count - 1)
eval measure(blocks, 4)
peak = high
eval measure(blocks, 3)
left = 0.003
right = 100
bottom = low/2
ceiling = 2*peak

set logscale xy
set xrange [left:right]
set yrange [bottom:ceiling]
set xlabel 'flops per byte (open: cache traffic, filled: memory traffic)'
set ylabel 'Gflop/s'
panel_left = 1.4
eval panel(1, 1, 1, 1, 1.1)
set key at screen 0.55, screen 1 - 0.05/height center top vertical maxrows 2

# A bandwidth's roof is named along its slope.
plot_width = width - panel_left - panel_right
plot_height = height - 1.1 - panel_below
slope = atan(plot_height/log(ceiling/bottom)*log(right/left)/plot_width)*180/pi
do for [k = 1:2] {
    rate = k == 1 ? cache : memory
    start = bottom > rate*left ? bottom/rate : left
    set arrow from start, start*rate to peak/rate, peak nohead linestyle guide
    set label sprintf('%s %.0f GB/s', word('cache memory', k), rate) \
        at 1.15*start, 1.15*start*rate left rotate by slope offset -0.9, 0.3
}
do for [k = 2:count] {
    eval measure(sprintf('%d', k - 1), 4)
    set arrow from high/cache, high to right, high nohead linetype k linewidth 1
}
set label sprintf('peak %.0f', peak) at right, peak right offset -0.5, 0.6

plot for [k = 1:count] data index k - 1 using 1:3 with points linetype k \
         pointtype int(word('6 4 8 12', k)) pointsize 1.4 notitle, \
     for [k = 1:count] data index k - 1 using 2:3 with points linetype k title word(names, k), \
     for [k = 1:int(sweep)] data index count using 1:3 with points linetype 5 \
         pointtype 14 pointsize 1.4 title 'accurate sweep'
