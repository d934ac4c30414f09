const LARGEST = 64 << 20;
const ZIP = [0x50, 0x4b, 3, 4];

/** @param {Uint8Array} bytes */
function unicodeForm(bytes) {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first letter.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return "UTF-16LE";
  return (first === 0xfe && second === 0xff) || first === 0 ? "UTF-16BE" : "UTF-8";
}

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const encoding = unicodeForm(bytes);
  try {
    return { encoding, text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    // Some valid UTF-8 beside some invalid is two encodings in one file.
    if (encoding !== "UTF-8" || bytes[0] === 0xef || isPartlyUtf8(bytes)) {
      throw new Error("The file is damaged, or mixes encodings. Save it as CSV UTF-8.");
    }
    return { encoding: "Windows-1252", text: new TextDecoder("windows-1252").decode(bytes) };
  }
}

/** @param {Uint8Array} bytes */
const isPartlyUtf8 = (bytes) => /[\u00c0-\u00ff]/.test(new TextDecoder().decode(bytes));

/** Reads text as spreadsheets save it. Every line end becomes \n. @param {File} file */
export async function readText(file) {
  if (file.size > LARGEST) throw new Error("The file is over 64 MiB, too large for an item list.");
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes.subarray(0, 4).join() === ZIP.join()) {
    throw new Error("This is a workbook or an archive. Save the list as CSV.");
  }
  const { encoding, text } = decode(bytes);
  if (/[^\P{Cc}\t\r\n]/u.test(text)) {
    throw new Error("This is not plain text. Save the list as CSV UTF-8.");
  }
  return { encoding, text: text.replace(/\r\n?/g, "\n").normalize("NFC") };
}
