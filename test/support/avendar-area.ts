/** A small area in Avendar's format, laid out as a rewrite lays it out. */
export const SALT_PANS = String.raw`#AREADATA
Name The Raker\@s Pans~
Builders Ann~
VNUMs 700 799
VNUMs 40 49
Credits [ 5 20] Ann       Salt Pans~
Danger 2
Security 4
Areainfo 63
Herbs 0
Weather 0 4 2 1 3
Weave 5 0 0
Shades 5 5
Stone -1
End

#MOBILES
V4 700
raker~
the salt raker~
A raker squints at the brine.
~
~
srryn~
fire scholar~
AB A 0 E 0
12 3 2d8+40 1d1+9 2d4+1 fire~
scalding hiss~
-1 2 3 4
MV 0
26 0 0 0 0 0 0 0 35 -20 ${'0 '.repeat(17)}
5 701 0 0 0 0
stand rest female 100 12
AHMX ABCDEFGIJKLQUVX AC medium flesh
>greet_prog 50~
say Mind the crust, it\@s thin.
~
>speech_prog p salt~
nod
~
|
#0

#OBJECTS
V13
700
rake~
a rake~
A \#rake\# \$ of sorts \\ lies here.~
Older than the pans.~
oak~
weapon Df 0 F AN
staff 2 5 4 F
flame~
10 40 250 3 G
2
A
63 2
O flame~
#0

#ROOMS
#700
The First Pan~
Brine lies ankle deep.
~
~
3
0 67108866 14
E
crust~
It is grey.
~
D1
~
hatch~
11 0 701
A 4
M 100 H 100 V 60
C RAIDER~
W 1 -2 1
Z 4 5
P
>rand_prog 5~
mpecho The crust creaks.
~
|
S
#701
The Shed~
~
~
1
0 8 0
W 5 0 0
Z 5 5
S
#0

#SPECIALS
M 700 spec_cast_fire
S

#RESETS
D 0 700 1 11
M 0 700 1 700 1
E 0 700 0 19
S

#GUILD
#700
"dodge"
"Shield block"
#0

S

#SHOPS
700 41 0 0 0 0 120 80 6 20 900
0

#$
`;
