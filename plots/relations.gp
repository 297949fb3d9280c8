# Steady evaporation beside the engineering relations. The columns are the Mach number; p, T, recoil
# and mass flux of the kinetic solution, and of Knight's; then Schrage's and Hertz and Knudsen's mass
# flux at the kinetic solution's far p and T.
array names[3] = ['Knight', 'Schrage', 'Hertz–Knudsen']
array fields[3] = [italic('p'), italic('T'), 'recoil']
top = 0.8
eval rows < 6 ? 'set style data linespoints' : 'set style data lines'
gap = rows > 40 ? int(rows/20) : 1
miss(guess, truth) = column(truth) == 0 ? NaN : 100*(column(guess)/column(truth) - 1)

set multiplot
set xlabel 'Mach number'
eval measure('0', 1)
eval linear_axis('x', low, high, 0.02)
set offsets 0, 0, graph 0.06, graph 0.06

eval panel(1, 2, 1, 2, top)
set ylabel "over the wall's"
set key inside bottom left
plot for [f = 1:3] data using 1:(column(f + 1)) every gap with points linetype f + 3 title fields[f], \
     for [f = 1:3] data using 1:(column(f + 5)) linetype 1 notitle

eval panel(2, 2, 1, 2, top)
eval key_on_top(0.1)
set ylabel 'mass flux over that into a vacuum'
plot data using 1:5 every gap with points linestyle exact pointsize 0.9 title 'kinetic', \
     for [k = 1:3] data using 1:(column(k + 8)) linetype k title names[k]

eval panel(1, 2, 2, 2, top)
set key inside top left
set ylabel "Knight's error, %"
plot 0 with lines linestyle guide notitle, \
     data using 1:(miss(6, 2)) linetype 4 title fields[1].' and recoil', \
     data using 1:(miss(7, 3)) linetype 5 title fields[2]

eval panel(2, 2, 2, 2, top)
unset key
set ylabel 'error of the mass flux, %'
plot 0 with lines linestyle guide, for [k = 1:3] data using 1:(miss(k + 8, 5)) linetype k
