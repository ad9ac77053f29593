/** The id that a reader gives the area that it is reading. The caller assigns the real one. */
export const PROVISIONAL_AREA_ID = 1;
