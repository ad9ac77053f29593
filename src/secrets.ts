const SECRETS = [
  // In a URL, where people leave "@" and "/" unescaped.
  /(?<=:\/\/[^\s:/]{0,200}:)\S{1,1000}(?=@)/g,
  /(?<=password=)[^\s&]+/gi,
  // A token, which is also what a cookie holds.
  /olc_[\w-]{40,}/g,
  /scrypt\$[\w$+/=]+/g,
];

/** For the words of an error, which may quote a setting or a row. */
export function withoutSecrets(text: string): string {
  return SECRETS.reduce((rest, secret) => rest.replace(secret, '[hidden]'), text);
}
