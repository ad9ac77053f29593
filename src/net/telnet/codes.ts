// RFC 854's commands, and the options that we use.
export const IAC = 255;
export const DONT = 254;
export const DO = 253;
export const WONT = 252;
export const WILL = 251;
export const SB = 250;
export const GA = 249;
export const EL = 248;
export const EC = 247;
export const AYT = 246;
export const SE = 240;
export const EOR = 239;

export const OPTION = {
  echo: 1,
  terminalType: 24,
  endOfRecord: 25,
  windowSize: 31,
  charset: 42,
  mssp: 70,
  mccp2: 86,
  gmcp: 201,
} as const;
