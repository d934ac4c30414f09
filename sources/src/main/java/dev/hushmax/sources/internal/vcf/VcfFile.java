package dev.hushmax.sources.internal.vcf;

import dev.hushmax.api.InputException;
import dev.hushmax.api.json.Decoding;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.Content;
import dev.hushmax.tables.DecodedText;
import dev.hushmax.tables.Growth;
import htsjdk.tribble.readers.LineIteratorImpl;
import htsjdk.tribble.readers.SynchronousLineReader;
import htsjdk.variant.variantcontext.VariantContext;
import htsjdk.variant.vcf.VCFCodec;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One VCF file's samples and records. */
final class VcfFile {
  private static final int LONGEST_LINE = 64 << 20;
  private static final int RECENT_SITES = 1 << 16;
  private static final int FORMAT = 8;
  private static final int FIRST_SAMPLE = 9;

  private final BufferedReader text;
  private final VCFCodec codec = new VCFCodec();
  private final List<String> samples;
  private final Growth growth;
  private final Set<Integer> recentSites = new HashSet<>();
  private long line;
  private long sinceLine;

  /**
   * A record, with its samples' columns still as text.
   *
   * @param provisional whether its REF is only a guess, as PLINK's flag PR says
   */
  record Line(VariantContext site, boolean provisional, String genotypes) {}

  VcfFile(Content content, @Nullable Charset encoding) throws IOException {
    Decoding decoding = new Decoding(limited(content.stream()), encoding);
    text = new BufferedReader(decoding.reader(), 1 << 16);
    growth = content.growth();
    String header;
    do {
      header = nextLine();
    } while (header != null && (line == 1 || header.startsWith("##")));
    if (header == null || !header.startsWith("#CHROM\tPOS\tID\tREF\tALT")) {
      throw new InputException(
          "it has no #CHROM line with tabs between its columns. Export it again.");
    }
    if (Decoding.failedIn(header)) {
      throw DecodedText.refusal("row " + line, decoding.encoding());
    }
    samples =
        Stream.of(header.stripTrailing().split("\t")).skip(FIRST_SAMPLE).map(Cells::strip).toList();
    if (samples.isEmpty()) {
      throw new InputException(
          "it has no samples, so it shows no carriers. Export it with genotypes.");
    }
    if (samples.contains("") || new HashSet<>(samples).size() < samples.size()) {
      throw refuse(
          "has a sample with no name, or a name twice. Give each sample a name of its own.");
    }
    // Only alleles and genotypes matter, so the codec is spared the file's own definitions, which
    // it is strict about.
    String plain = "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n";
    codec.readActualHeader(
        new LineIteratorImpl(new SynchronousLineReader(new StringReader(plain))));
  }

  List<String> samples() {
    return samples;
  }

  /** The next record, or null at the end. */
  @Nullable Line next() throws IOException {
    String record = nextLine();
    if (record == null) {
      return null;
    }
    if (record.startsWith("#")) {
      throw refuse("is a header among the records. Give each VCF as a file of its own.");
    }
    String[] columns = record.stripTrailing().split("\t", FIRST_SAMPLE + 1);
    if (columns.length <= FIRST_SAMPLE || tabs(columns[FIRST_SAMPLE]) != samples.size() - 1) {
      throw refuse(
          "does not have one column for each of the %d samples, as if the file were cut short. Export it again."
              .formatted(samples.size()));
    }
    if (!columns[FORMAT].equals("GT") && !columns[FORMAT].startsWith("GT:")) {
      throw refuse("has no GT, so it shows no carriers. Export it with called genotypes.");
    }
    boolean provisional = (";" + columns[7] + ";").contains(";PR;");
    // No more of QUAL and INFO is used, so no flaw in them should refuse the file.
    columns[5] = ".";
    columns[7] = ".";
    String site = String.join("\t", Arrays.copyOf(columns, FORMAT));
    // A rare variant's genotypes are nearly all 0/0. A bomb of one record over and over is no data.
    if (recentSites.add(site.hashCode())) {
      growth.excuse(columns[FIRST_SAMPLE].length());
    }
    if (recentSites.size() > RECENT_SITES) {
      recentSites.clear();
    }
    return new Line(decoded(() -> codec.decode(site)), provisional, columns[FIRST_SAMPLE]);
  }

  /** Runs the library on the current record, whose faults it reports by many kinds of exception. */
  <T> T decoded(Supplier<T> decoding) {
    try {
      return decoding.get();
    } catch (RuntimeException e) {
      // Its message may quote a genotype, which a script's log must not get.
      throw refuse(
          "is no valid VCF record: check its position, alleles and genotypes. Export it again.");
    }
  }

  private InputException refuse(String complaint) {
    return new InputException("row " + line + " " + complaint);
  }

  private @Nullable String nextLine() throws IOException {
    String next;
    do {
      sinceLine = 0;
      line++;
      next = text.readLine();
    } while (next != null && next.isBlank());
    return next;
  }

  private InputStream limited(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        if (sinceLine > LONGEST_LINE) {
          throw refuse(
              "is too long: the limit is 64 MiB. Export only GT, or fewer samples a file.");
        }
        int read = super.read(buffer, offset, length);
        sinceLine += Math.max(read, 0);
        return read;
      }
    };
  }

  private static int tabs(String columns) {
    int tabs = 0;
    for (int at = 0; at < columns.length(); at++) {
      tabs += columns.charAt(at) == '\t' ? 1 : 0;
    }
    return tabs;
  }
}
