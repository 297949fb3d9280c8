# The distances D against ε in log-log scale, with their fitted slopes and two slopes to guide the
# eye. The data has the columns eps, D_rho, D_u and D_T; `ladder` names each eps.
eval measure('0', 1)
eps_low = low
eps_high = high
D_low = NaN
D_high = NaN
stats [*:*][*:*] data using (sum [f = 2:4] (D = column(f), D > 0 ? \
    (D_low = D_low <= D ? D_low : D, D_high = D_high >= D ? D_high : D) : 0)) nooutput
if (D_low != D_low) { D_low = 1e-16; D_high = 1e-16 }

# The guides meet at the largest ε, under every point; `reach` is the factor in ε that they span.
reach = (eps_high/eps_low)**0.5
corner = D_low/1.1
set logscale xy
set xrange [eps_low/(eps_high/eps_low)**0.08:eps_high*(eps_high/eps_low)**0.08]
set yrange [corner/reach/1.2:D_high*1.4]

set xtics ()
unset mxtics
stride = (words(ladder) + 4)/5
do for [k = 1:words(ladder):stride] {
    eval sprintf('set xtics add (word(ladder, k) 1.0*%s)', word(ladder, k))
}
set format y '10^{%T}'
if (D_high*reach/corner < 100) {
    set format y '%h'
    do for [power = floor(log10(corner/reach)) - 1:ceil(log10(D_high))] {
        set ytics add (2*10.0**power, 5*10.0**power)
    }
}

set xlabel italic('ε')
set ylabel italic('D') norotate
panel_left = 1.7
eval panel(1, 1, 1, 1, 0.75)
eval key_on_top(0.05)
set key samplen 2 width -2

do for [k = 1:2] {
    end = corner/reach**(1.0/k)
    set arrow k from eps_high, corner to eps_high/reach, end nohead linestyle guide
    set label 'slope '.word('1 1/2', k) at eps_high/reach, end right offset -0.5, 0
}

name(symbol, slope) = italic('D_'.symbol).(slope == slope ? sprintf(': %.2f', slope) : '')
positive(D) = D > 0 ? D : NaN
plot data using 1:(positive($2)) with linespoints linetype 1 title name('ρ', slope_rho), \
     data using 1:(positive($3)) with linespoints linetype 2 title name('u', slope_u), \
     data using 1:(positive($4)) with linespoints linetype 3 title name('T', slope_T)
