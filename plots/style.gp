# The style of every figure. `width` and `height` are the figure's size in cm.
set encoding utf8

# Type is 9 pt at the printed size, and the three formats look alike.
typeface = 'Times'
dots_per_cm = 80
terminal(format) = \
    format eq 'pdf' ? sprintf("set terminal pdfcairo enhanced size %fcm,%fcm font '%s,9' fontscale 0.75 pointscale 0.75 dashlength 1.5", \
                              width, height, typeface) : \
    format eq 'png' ? sprintf("set terminal pngcairo enhanced size %d,%d font '%s,9' fontscale %f linewidth %f pointscale %f dashlength 1.5", \
                              int(width*dots_per_cm), int(height*dots_per_cm), typeface, \
                              dots_per_cm/37.8, dots_per_cm/56.7, dots_per_cm/47.0) : \
                      sprintf("set terminal svg enhanced size %d,%d font '%s,18' background 'white'", \
                              int(width*56.7), int(height*56.7), typeface)

# Okabe and Ito's colours, which colour-blind readers tell apart. For print in grey, each line type
# also has a dash pattern and a symbol of its own. Use them as `lt 1` to `lt 8`.
set linetype 1 linecolor rgb '#0072B2' linewidth 2 dashtype solid pointtype 7 pointsize 0.7
set linetype 2 linecolor rgb '#D55E00' linewidth 2 dashtype (9, 5) pointtype 5 pointsize 0.7
set linetype 3 linecolor rgb '#009E73' linewidth 2 dashtype (9, 4, 2, 4) pointtype 9 pointsize 0.9
set linetype 4 linecolor rgb '#CC79A7' linewidth 2 dashtype (2, 4) pointtype 13 pointsize 0.9
set linetype 5 linecolor rgb '#E69F00' linewidth 2 dashtype (18, 5) pointtype 11 pointsize 0.9
set linetype 6 linecolor rgb '#56B4E9' linewidth 2 dashtype (9, 4, 2, 4, 2, 4) pointtype 6 pointsize 0.7
set linetype 7 linecolor rgb '#000000' linewidth 2 dashtype (5, 5) pointtype 4 pointsize 0.7
set linetype 8 linecolor rgb '#777777' linewidth 2 dashtype (18, 4, 2, 4) pointtype 8 pointsize 0.9
set linetype cycle 8

# `ls exact`: the curve that the others approach. `ls guide`: slopes, roofs and boxes.
exact = 101
guide = 102
set style line exact linecolor rgb '#000000' linewidth 1.4 dashtype solid pointtype 6 pointsize 0.5
set style line guide linecolor rgb '#666666' linewidth 1 dashtype solid

set border linewidth 1
set tics scale 0.6, 0.3
set xtics offset 0, 0.2
set ytics offset 0.4, 0
set xlabel offset 0, 0.6
set key Left reverse samplen 2.5 spacing 1.1
set style data lines
set minussign

# Symbols: italic('ε'), and field_symbol('rho') for a column of a profile.
italic(text) = '{/:Italic '.text.'}'
field_symbol(name) = strstrt(name, '_') ? italic(name[1:1]).'_{'.italic(name[3:*]).'}' : \
                     italic(name eq 'rho' ? 'ρ' : name)

# A round distance between tics that cuts `span` into at most `parts`.
round_up(mantissa) = mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10
decade(value) = 10.0**floor(log10(value))
tic_step(span, parts) = round_up(0.999*span/parts/decade(1.0*span/parts))*decade(1.0*span/parts)

# The one that is a number, if the first is NaN.
least(known, value) = known <= value ? known : value
greatest(known, value) = known >= value ? known : value

# `eval linear_axis('y', low, high, margin)` shows that range and a share `margin` more on each
# side, with tics that cut it into at most `tic_parts`. A constant gets a range around it. It sets
# y_tic_width to about the width of the tics' labels, in cm.
tic_parts = 5.5
tic_digits(low, high, step) = int(greatest(6, 1 + ceil(log10(greatest(abs(low), abs(high))/step))))
tic_length(value, step) = strlen(sprintf('%.12g', step*floor(value/step)))
tic_width(low, high, step) = 0.165*greatest( \
    greatest(tic_length(low + step, step), tic_length(low + 2*step, step)), \
    greatest(tic_length(high, step), tic_length(high - step, step)))
axis_tics(axis, low, high, step) = sprintf( \
    "set %srange [%.17e:%.17e]; set %stics %.17e format '%s.%dh'; %s_tic_width = %f", \
    axis, low, high, axis, step, '%', tic_digits(low, high, step), axis, tic_width(low, high, step))
axis_range(axis, low, high) = axis_tics(axis, low, high, tic_step(high - low, tic_parts))
axis_pad(low, high, margin) = high - low > 1e-9*(abs(low) + abs(high)) ? margin*(high - low) : \
                              high == 0 ? 1 : 0.01*abs(high)
linear_axis(axis, low, high, margin) = \
    axis_range(axis, low - axis_pad(low, high, margin), high + axis_pad(low, high, margin))

# In a multiplot, `eval panel(column, columns, row, rows, top)` places the next plot in a grid,
# counted from 1 at the top left, under `top` cm that stay free for `eval key_on_top(depth)`: a
# legend in one row, `depth` cm below the upper edge.
panel_left = 1.55
panel_right = 0.3
panel_below = 1.0
panel(column, columns, row, rows, top) = sprintf( \
    'set lmargin at screen %f; set rmargin at screen %f; set tmargin at screen %f; set bmargin at screen %f', \
    (column - 1.0)/columns + panel_left/width, 1.0*column/columns - panel_right/width, \
    (1 - top/height)*(rows - row + 1.0)/rows, (1 - top/height)*(rows - row + 0.0)/rows + panel_below/height)
key_on_top(depth) = sprintf('set key at screen 0.5, screen %f center top vertical maxrows 1', 1 - depth/height)

# `eval heading_on_top` prints the variable `heading`, as it is, along the upper edge.
heading_on_top = 'set label 100 heading at screen 0.5, screen 1 - 0.3/height center noenhanced'

# `eval measure(blocks, column)` sets `low` and `high` to the extremes of that column of the data,
# in the indices `blocks` ('0:2'), and to zero if it holds no number. `measure_between` takes only
# the rows whose first column lies between two bounds.
measure_between(blocks, column, from, to) = sprintf("undefine STATS_*; \
    stats [%.17e:%.17e][*:*] data index %s using 1:%d nooutput; \
    low = exists('STATS_min_y') ? STATS_min_y : 0; high = exists('STATS_max_y') ? STATS_max_y : 0", \
    from, to, blocks, column)
measure(blocks, column) = measure_between(blocks, column, -1e300, 1e300)

# `eval measure_positive(blocks, '2 6')` does the same for the positive numbers of several columns,
# and gives 1 if there is none.
measure_positive(blocks, columns) = sprintf("lowest = NaN; highest = NaN; \
    do for [each in '%s'] { undefine STATS_*; \
        stats [*:*][1e-300:1e300] data index %s using 0:(column(int(each))) nooutput; \
        if (exists('STATS_min_y')) { \
            lowest = least(lowest, STATS_min_y); highest = greatest(highest, STATS_max_y) } }; \
    low = lowest == lowest ? lowest : 1; high = highest == highest ? highest : 1", columns, blocks)

# `eval power_tics('x', base, every, low, high)` puts a tic at every so many powers of the base, and
# minor ones between single decades. They are listed, since gnuplot 6 drops a series that has few.
power_tics(axis, base, every, low, high) = sprintf("set %stics (); unset m%stics; \
    do for [power = %d:%d:%d] { set %stics add (%d.0**power); \
        do for [part = 2:%d] { set %stics add ('' part*10.0**power 1) } }", \
    axis, axis, every*floor(log(low)/log(base)/every), ceil(log(high)/log(base)), every, \
    axis, base, base == 10 && every == 1 ? 9 : 1, axis)

# An error bar's end, kept within the last decade_axis of y: gnuplot 6 drops a point whose bar leaves it.
on_axis(value) = least(greatest(value, 1.001*y_least), y_greatest/1.001)

# `eval decade_axis('y', low, high)`: a logarithmic axis that shows at least two powers of ten.
# `eval eps_axis(low, high)`: one for values of ε, in powers of two.
decade_axis(axis, low, high) = sprintf("%s_least = %e; %s_greatest = %e; set logscale %s 10; \
    set %srange [%s_least:%s_greatest]; %s; set format %s '10^{%%T}'", \
    axis, least(low/1.5, decade(1.5*high)/10), axis, 1.5*high, axis, axis, axis, axis, \
    power_tics(axis, 10, high/low > 1e5 ? 2 : 1, low/100, 10*high), axis)
eps_axis(low, high) = sprintf("set logscale x 2; set xrange [%e:%e]; %s; set format x '2^{%%L}'; \
    set xlabel italic('ε')", low/1.3, 1.3*high, power_tics('x', 2, high/low > 40 ? 2 : 1, low, high))
