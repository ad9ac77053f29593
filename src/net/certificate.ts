import { createSecureContext } from 'node:tls';
import { readWholeFile } from '../formats/io/whole-file.js';
import { errorMessage, refuse } from '../world/refusal.js';

/** A TLS certificate and its private key, both in PEM. */
export interface Certificate {
  readonly cert: Buffer;
  readonly key: Buffer;
}

/** Undefined if neither file is named. */
export function readCertificate(certFile?: string, keyFile?: string): Certificate | undefined {
  if (!certFile && !keyFile) return undefined;
  if (!certFile || !keyFile) return refuse('TLS needs both --tls-cert and --tls-key.');
  try {
    const certificate = { cert: readWholeFile(certFile), key: readWholeFile(keyFile) };
    createSecureContext(certificate);
    return certificate;
  } catch (error) {
    return refuse(
      `Cannot use ${certFile} and ${keyFile} for TLS: ${errorMessage(error)}. Give a certificate and its unencrypted key, both in PEM.`,
    );
  }
}
