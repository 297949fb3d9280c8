# The distances D against ε in log-log scale, with their fitted slopes and two slopes to guide the
# eye. The data has the columns eps, D_rho, D_u and D_T; `eps_labels` names each eps.
eval measure('0', 1)
eps_low = low
eps_high = high
ratio = eps_high/eps_low

# The guides fan out to the right from guide_from to guide_to, where the steeper one ends at
# guide_top, under every point.
guide_from = eps_high/ratio**0.72
guide_to = eps_high/ratio**0.27
D_low = NaN; D_high = NaN; guide_top = NaN
stats [*:*][*:*] data using (sum [f = 2:4] (D = column(f), D > 0 ? \
    (D_low = least(D_low, D), D_high = greatest(D_high, D), \
     guide_top = least(guide_top, D*greatest(1, guide_to/$1)/1.4)) : 0)) nooutput
if (D_low != D_low) { D_low = 1e-16; D_high = 1e-16; guide_top = 1e-16 }
guide_start = guide_top*guide_from/guide_to
bottom = least(D_low, guide_start)/1.3

set logscale xy
set xrange [eps_low/ratio**0.08:eps_high*ratio**0.08]
set yrange [bottom:D_high*1.3]
set xtics ()
unset mxtics
do for [k = 1:words(eps_labels):(words(eps_labels) + 4)/5] {
    eval sprintf('set xtics add (word(eps_labels, k) 1.0*%s)', word(eps_labels, k))
}
set format y '10^{%T}'
if (D_high/bottom < 100) {
    set format y '%h'
    do for [power = floor(log10(bottom)):ceil(log10(D_high))] {
        set ytics add (2*10.0**power, 5*10.0**power)
    }
}

set xlabel italic('ε')
set label italic('D') at screen 0.3/width, graph 0.5 center
panel_left = 1.7
eval panel(1, 1, 1, 1, 0.75)
eval key_on_top(0.05)

do for [k = 1:2] {
    end = guide_start*(guide_to/guide_from)**(1.0/k)
    set arrow from guide_from, guide_start to guide_to, end nohead linestyle guide
    set label 'slope '.word('1 1/2', k) at guide_to, end left offset 0.4, 0
}

name(symbol, slope) = italic('D_'.symbol).(slope == slope ? sprintf(' (%.2f)', slope) : '')
positive(D) = D > 0 ? D : NaN
plot data using 1:(positive($2)) with linespoints linetype 1 title name('ρ', slope_rho), \
     data using 1:(positive($3)) with linespoints linetype 2 title name('u', slope_u), \
     data using 1:(positive($4)) with linespoints linetype 3 title name('T', slope_T)
