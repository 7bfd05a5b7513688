/** Whether a file is meant as a certificate. A program that sorted its keys has put the claims first. */
export async function isCertificate(file: File): Promise<boolean> {
  const start = await file.slice(0, 256).text();
  return /^\s*\{\s*(?:"claims"\s*:|[^]*"format"\s*:\s*"zerosphere-certificate")/.test(start);
}
