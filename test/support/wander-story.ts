/** A small Wander story of our own. */
export const FERRY = {
  'ferry.misc': String.raw`: The Last Ferry
"Night is falling, and the ferry is on the far bank."

	words (objects)
brass\ bell	0	2
bell	1
coins	0	-1
oil	0	1	4
"A rope hangs from the post"	0	2	24
coil\ of\ rope	1
rope	1
ticket

	words (verbs)
ring
shake	1

	pre actions
	*	v+1.1	,,,
	swim	t?bell	m="Not with that bell."

	post actions
	time	m="%1% commands so far, at 100%% effort."
	add\ N1\ N2	v=2.%INP_N1%	v+2.%INP_N2%	m="That makes %2%."
	grab	c=take\ bell	,,,
	ring\ bell	t~bell	m="You have no %INP_W2%."
	ring\ bell	m="Nobody hears."
	swim	m="Too cold."

	variables
MAX_CARRY	3	hands and a pocket
`,
  'ferry.wrld': String.raw`: Locations
#1 The toll house
A shuttered toll house stands by the road.
	n|path	2
	e	3	t?ticket
	e	m="The gate wants a ticket."
	pay	t?coins	t-coins	t+ticket	m="A ticket slides out."

#2
	s	1
	ring\ bell	t?bell	s?2.0	s=2.1	m="Oars dip, far off."

#2.0 The empty jetty
"The jetty is empty.
: a remark inside the quotes
# is painted on a post."

#2.1 The jetty, with a ferry
	board	-1	m="You cross the river."

#3 The waiting room
	w	1
`,
};
