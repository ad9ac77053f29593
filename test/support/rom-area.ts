/** A small ROM area with every section, and some of the quirks of real files. */
export const MILL = `#AREADATA
Name The Mill~
Builders Ann Bob~
VNUMs 500 599
Credits { 1  5} Ann     The Mill~
Security 3
End

#HELPS
0 MILL 'OLD MILL'~
.   The mill grinds.
* This is no comment.
~
0 $~

#SOCIALS
grind 0 0
You grind your teeth.
$n grinds $s teeth.
#
#0

#MOBILES
#500
miller~
the miller~
A miller stands here, white with flour.
~
He sneezes.
~
dwarf~
B|64 0 250 7
12 1 2d8+150 1d1+99 1d8+2 pound
3 -2 3 7
F 0 0 0
stand sit male 40
0 0 small 0
F res Q
M greet 500 100~
#0

#OBJECTS
#500
key iron~
an iron key~
An iron key lies here.~
iron~
key 0 A
0 0 0 0 0
0 1 0 P
#501
sack~
a sack~
A sack slumps here.~
cloth~
container 0 A
50 AC 500 10 100
0 5 3 W
E
sack~
It is patched.
~
#502
flail~
a threshing flail~
A flail lies here.~
wood~
weapon G AN
flail 2 4 crush D
5 60 120 G
A
18 2
F
R 0 0 H
#503
tonic~
a tonic~
A tonic is here.~
glass~
potion 0 A
10 'cure light' armor '' ''
5 1 30 P
#0

#ROOMS
#500
The Mill Floor~
Two great stones turn.
#1 is chalked on the upper one.
~
0 D 0
D0
A stout door.
~
door stout~
2 500 501
D5
The race runs below.
~
~
0 -1 -1
E
stones~
They are grooved.
~
H 110 M 90
S
#501
The Granary~
Sacks rise to the rafters.
~
0 AD 0
D2
~
door~
2 500 500
S
#0

#RESETS
* The miller
M 0 500 1 500 1 the miller
E 1 502 -1 16
G 1 500 1
O 0 501 0 501
P 1 503 2 501 1
D 0 500 0 2
D 0 501 2 2
R 0 501 2
S

#SHOPS
500 19 0 5 0 0 120 80 6 18 ; the miller
0

#SPECIALS
M 500 spec_janitor
S

#MOBPROGS
#500
say Mind the stones, $n.
~
#0

#$
`;
