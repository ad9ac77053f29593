const SECRETS = [
  // A password in a URL. People leave "@" and "/" unescaped in it, so this matches up to the last "@".
  /(?<=:\/\/[^\s:/]{0,200}:)\S{1,1000}(?=@)/g,
  /(?<=password=)[^\s&]+/gi,
  // A bearer token, or the token in the page's cookie.
  /olc_[\w-]{40,}/g,
  /scrypt\$[\w$+/=]+/g,
];

/**
 * Hides passwords, tokens and password hashes in an error message, which may quote a setting or a
 * database row.
 */
export function withoutSecrets(text: string): string {
  return SECRETS.reduce((rest, secret) => rest.replace(secret, '[hidden]'), text);
}
