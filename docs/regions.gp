# The diagram of docs/choosing.md. Run from the top of the tree; `make pictures` does.
width = 17.8; height = 6.2
load 'plots/style.gp'
eval terminal('png')
set output 'docs/regions.png'
unset border; unset tics; unset key
set margins 0, 0, 0, 0
set xrange [0:100]; set yrange [0:35]

box(from, to, colour) = sprintf( \
    "set object rectangle from %f, 11 to %f, 27 fillcolor rgb '%s' fillstyle solid noborder back", \
    from, to, colour)
eval box(2, 5, '#777777'); eval box(95, 98, '#777777')
eval box(5, 39, '#FBE3C0'); eval box(43, 91, '#D3EAF8')
eval box(39, 43, '#8FD5C0'); eval box(91, 95, '#8FD5C0')

set label 'wall' at 3.5, 29 center
set label 'wall' at 96.5, 29 center
set label '{/:Bold kinetic region}' at 21, 24 center
set label 'the distribution '.italic('F').'('.italic('t, x, v').')' at 21, 21 center
set label '{/:Bold fluid region}' at 67, 24 center
set label italic('ρ, u, T').' by Euler or Navier-Stokes' at 67, 21 center
set label 'interface' at 41, 29 center
set label 'Knudsen layers, solved as steady half-space problems' at 67, 33 center
set arrow from 56, 31.3 to 42.5, 26 nohead linestyle guide front
set arrow from 80, 31.3 to 93, 26 nohead linestyle guide front

flow(from, to, y, text, at, side) = sprintf( \
    "set arrow from %f, %f to %f, %f head filled size 1, 20 linecolor 'black' front; \
     set label '%s' at %f, %f %s", from, y, to, y, text, at, y, side)
eval flow(35, 40.5, 16.5, 'inflow', 34, 'right')
eval flow(40.5, 35, 13.5, 'returning molecules', 34, 'right')
eval flow(47, 41.5, 16.5, 'arriving waves', 48, 'left')
eval flow(41.5, 47, 13.5, 'leaving waves', 48, 'left')
eval flow(87, 92.5, 16.5, 'arriving waves', 86, 'right')
eval flow(92.5, 87, 13.5, 'wall flux', 86, 'right')

set arrow from 5, 8.5 to 95, 8.5 head filled size 1, 20 linecolor 'black'
set label italic('x') at 96.5, 8.5
set label italic('ε').' of any size' at 21, 6 center
set label 'small '.italic('ε') at 67, 6 center
set label 'A layer is a few mean free paths thick; the coupled solver gives it no width.' at 50, 2 center
plot NaN
