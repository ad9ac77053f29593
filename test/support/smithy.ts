/** What a builder types to make a small area north of Midgaard's temple altar, and save it. */
export const SMITHY = `aedit create
name The Smithy
filename smithy
credits { 5 10} Ann     The Smithy
oedit create
name key brass
short a brass key
long A brass key lies here.
type key
wear take
oedit create
name hammer
short a smith's hammer
long A hammer lies here.
type weapon
wear take wield
level 8
cost 300
v0 mace
v1 2
v2 6
v3 pound
addaffect strength 1
oedit create
name chest
short an oak chest
long An oak chest stands here.
type container
v0 200
v1 closeable closed
v3 100
v4 100
mpedit create
code
if ispc $n
  say Mind the sparks, $n.
endif
@
medit create
name smith
short the smith
long A smith works the bellows.
race dwarf
sex female
level 10
hitdice 2d6+110
damdice 1d8+2
act sentinel
shop assign
shop profit 120 60
shop type 0 weapon
addmprog 10600 greet 100
redit create
name The Forge
desc
the forge roars. soot blackens the beams, e.g. the one marked 3.14.
.f
@
room indoors
south link 3054
north dig
north closed locked
north key 10600
north name door
reset 0 mob 10600
reset 0 obj 10601 none
reset 0 obj 10600 none
north
name The Strongroom
south key 10600
reset 0 obj 10602 room
reset 0 obj 10601 inside 10602 5 2
done
asave changed`.split('\n');
