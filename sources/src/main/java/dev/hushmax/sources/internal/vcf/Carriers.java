package dev.hushmax.sources.internal.vcf;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.input.Input;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Rows;
import htsjdk.variant.variantcontext.Allele;
import htsjdk.variant.variantcontext.VariantContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who carries which listed variant, as one bit for each sample and variant. */
final class Carriers {
  private static final String FILTER = "FILTER";
  private static final KnownColumns STATED =
      KnownColumns.ofWholePersons(List.of("variant", "sample", FILTER), 0, 1);

  private final Variants variants;
  private final Set<String> wantedFilters = new LinkedHashSet<>();
  private final Set<String> foundFilters = new LinkedHashSet<>();

  /** A faulty genotype must then refuse the file whether or not the list names its variant. */
  private final boolean decodesAll;

  private final boolean mayFindNone;
  private final Map<String, BitSet> bySample = new LinkedHashMap<>();
  private final BitSet found = new BitSet();
  private long records;
  private long failedFilters;
  private long idsOfSeveralAlleles;
  private long uncalled;

  /** The listed variants in a genotype, and whether all of it is called. */
  private record Call(int[] carried, boolean whole) {}

  Carriers(Input.Request request) {
    if (request.rules().period() != null) {
      throw new InputException(
          "the study has a period, but a VCF file has no dates. Give records with a sample, a variant and a date.");
    }
    variants = new Variants(request.rules().items());
    decodesAll = request.options().alwaysSend();
    mayFindNone = decodesAll || request.options().allowUnknown();
    request.options().where().stream()
        .filter(filter -> ColumnRole.answersTo(FILTER, filter.column()))
        .forEach(filter -> wantedFilters.add(Cells.fold(filter.value())));
  }

  void add(VcfFile file) throws IOException {
    BitSet[] samples =
        file.samples().stream()
            .map(name -> bySample.computeIfAbsent(name, first -> new BitSet()))
            .toArray(BitSet[]::new);
    for (VcfFile.Line next = file.next(); next != null; next = file.next()) {
      VcfFile.Line line = next;
      records++;
      if (isWanted(line.site())) {
        file.decoded(() -> add(line.site(), line.genotypes(), samples));
      }
    }
  }

  /** Returns whether the record holds a listed variant. */
  private boolean add(VariantContext site, String genotypes, BitSet[] samples) {
    List<Integer> byId = site.hasID() ? variants.withIds(site.getID()) : List.of();
    List<Allele> alleles = site.getAlternateAlleles().stream().filter(Carriers::isVariant).toList();
    int[][] listed = new int[alleles.size()][];
    boolean any = !byId.isEmpty();
    for (int allele = 0; allele < listed.length; allele++) {
      List<Integer> byPosition =
          variants.at(
              site.getContig(),
              site.getStart(),
              site.getReference().getDisplayString(),
              alleles.get(allele).getDisplayString());
      listed[allele] =
          Stream.concat(byId.stream(), byPosition.stream()).mapToInt(Integer::intValue).toArray();
      byPosition.forEach(found::set);
      any |= !byPosition.isEmpty();
    }
    byId.forEach(found::set);
    if (any || decodesAll) {
      int weight = any ? 1 : 0;
      new Genotypes<>(site, genotype -> call(genotype, alleles, listed))
          .forEach(
              genotypes,
              (call, sample) -> {
                for (int variant : call.carried) {
                  samples[sample].set(variant);
                }
                uncalled += call.whole ? 0 : weight;
              });
    }
    failedFilters += any && site.isFiltered() && wantedFilters.isEmpty() ? 1 : 0;
    idsOfSeveralAlleles += !byId.isEmpty() && alleles.size() > 1 ? 1 : 0;
    return any;
  }

  private static Call call(List<Allele> genotype, List<Allele> alleles, int[][] listed) {
    int[] carried =
        IntStream.range(0, listed.length)
            .filter(at -> genotype.contains(alleles.get(at)))
            .flatMap(at -> Arrays.stream(listed[at]))
            .toArray();
    return new Call(carried, !genotype.isEmpty() && genotype.stream().allMatch(Allele::isCalled));
  }

  /** A star marks a deletion that another record describes, and NON_REF no allele at all. */
  private static boolean isVariant(Allele allele) {
    return !allele.equals(Allele.SPAN_DEL) && !allele.isNonRefAllele();
  }

  private boolean isWanted(VariantContext site) {
    if (wantedFilters.isEmpty()) {
      return true;
    }
    Set<String> filters =
        site.isFiltered() ? site.getFilters() : Set.of(site.filtersWereApplied() ? "PASS" : ".");
    List<String> wanted =
        filters.stream().map(Cells::fold).filter(wantedFilters::contains).toList();
    foundFilters.addAll(wanted);
    return !wanted.isEmpty();
  }

  private List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    int absent = variants.size() - found.cardinality();
    if (absent > 0) {
      doubts.add(
          "%d of the %d listed variants, such as %s, have no record, and so no carriers. Check that the list and the file use one genome build, and that the file has ids if the list does."
              .formatted(
                  absent, variants.size(), Fields.quote(variants.code(found.nextClearBit(0)))));
    }
    if (failedFilters > 0) {
      doubts.add(
          "Records that failed a filter (%d) were counted. Leave them out with --where FILTER=PASS."
              .formatted(failedFilters));
    }
    if (idsOfSeveralAlleles > 0) {
      doubts.add(
          "Listed ids at sites with several alternate alleles (%d) count the carriers of any. To mean one, list it as chrom:pos:ref:alt."
              .formatted(idsOfSeveralAlleles));
    }
    if (uncalled > 0) {
      doubts.add(
          "Genotypes of listed variants that are missing in whole or part (%d) count only for the alleles that they show."
              .formatted(uncalled));
    }
    return doubts;
  }

  /** A row for each sample, with all that it carries. */
  Rows rows() {
    if (records == 0) {
      throw new InputException("it has no variants. Export it again.");
    }
    if (found.isEmpty() && !mayFindNone) {
      throw new UnsettledException(
          "it has none of the listed variants%s. Check that the list names them by the file's ids or as chrom:pos:ref:alt, in the same genome build, or give --allow-unknown."
              .formatted(wantedFilters.isEmpty() ? "" : " among the records that --where keeps"),
          "--allow-unknown",
          null,
          List.of());
    }
    Iterator<Map.Entry<String, BitSet>> samples = bySample.entrySet().iterator();
    String filters = String.join(Cells.SEPARATOR, foundFilters);
    return new Rows() {
      private long number;

      @Override
      public @Nullable Row next() {
        if (!samples.hasNext()) {
          return null;
        }
        Map.Entry<String, BitSet> sample = samples.next();
        String carried =
            sample.getValue().stream()
                .mapToObj(variants::code)
                .collect(Collectors.joining(Cells.SEPARATOR));
        return new Row(++number, new String[] {carried, sample.getKey(), filters});
      }

      @Override
      public KnownColumns stated() {
        return STATED;
      }

      @Override
      public String format() {
        return "VCF with " + records + " records, a row for each sample";
      }

      @Override
      public List<String> warnings() {
        return doubts();
      }

      @Override
      public void close() {
        // The files are closed already.
      }
    };
  }
}
