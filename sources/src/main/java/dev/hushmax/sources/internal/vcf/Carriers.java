package dev.hushmax.sources.internal.vcf;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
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
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who carries which listed variant, as one bit for each sample and variant. A record may be there
 * for one patient alone, so whether the list names a record never decides a refusal.
 */
final class Carriers {
  private static final String FILTER = "FILTER";
  private static final KnownColumns STATED =
      KnownColumns.ofWholePersons(List.of("variant", "sample", FILTER), 0, 1);

  private final Variants variants;
  private final Set<String> wantedFilters = new LinkedHashSet<>();
  private final Set<String> foundFilters = new LinkedHashSet<>();

  private final Set<Variants.IdKind> idKinds = EnumSet.noneOf(Variants.IdKind.class);
  private final Map<String, BitSet> bySample = new LinkedHashMap<>();
  private final BitSet found = new BitSet();
  private long records;
  private long failedFilters;
  private long idsOfSeveralAlleles;
  private long uncalled;

  Carriers(Input.Request request) {
    if (request.rules().period() != null) {
      throw new InputException(
          "the study has a period, but a VCF file has no dates. Give records with a sample, a variant and a date.");
    }
    variants = new Variants(request.rules().items(), request.rules().groups().soughtSets());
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
      if (line.provisional() && variants.needsTrueRef()) {
        throw new InputException(
            "its records have PLINK's flag PR, so REF and ALT may be swapped, and the list's ids or indels could count the wrong carriers. Export it with plink2 --ref-from-fa --fa GENOME, or, if REF is known to be right, drop the flag with bcftools annotate -x INFO/PR.");
      }
      if (line.site().hasID()) {
        Stream.of(line.site().getID().split("[;,]")).map(Variants.IdKind::of).forEach(idKinds::add);
      }
      if (isWanted(line.site())) {
        file.decoded(() -> add(line, samples));
      }
    }
  }

  /** Returns whether the record holds a listed variant. */
  private boolean add(VcfFile.Line line, BitSet[] samples) {
    VariantContext site = line.site();
    List<Integer> byId = site.hasID() ? variants.withIds(site.getID()) : List.of();
    byId.forEach(found::set);
    String ref = site.getReference().getDisplayString();
    List<String> alts = site.getAlternateAlleles().stream().map(Allele::getDisplayString).toList();
    int[][] listed = new int[site.getNAlleles()][];
    boolean any = !byId.isEmpty();
    for (int allele = 0; allele < listed.length; allele++) {
      List<Integer> own = new ArrayList<>();
      if (allele == 0 && (!alts.isEmpty() || line.provisional())) {
        own.addAll(variants.swapped(site.getContig(), site.getStart(), ref, alts));
      } else if (allele > 0 && isVariant(site.getAlleles().get(allele))) {
        own.addAll(byId);
        own.addAll(variants.at(site.getContig(), site.getStart(), ref, alts.get(allele - 1)));
      }
      listed[allele] = own.stream().mapToInt(Integer::intValue).toArray();
      own.forEach(found::set);
      any |= !own.isEmpty();
    }
    int missing = Genotypes.mark(line.genotypes(), listed, samples);
    uncalled += any ? missing : 0;
    failedFilters += any && site.isFiltered() && wantedFilters.isEmpty() ? 1 : 0;
    idsOfSeveralAlleles +=
        !byId.isEmpty()
                && site.getAlternateAlleles().stream().filter(Carriers::isVariant).count() > 1
            ? 1
            : 0;
    return any;
  }

  /** A star marks a deletion that another record describes, and NON_REF no allele at all. */
  private static boolean isVariant(Allele allele) {
    return !allele.equals(Allele.SPAN_DEL) && !allele.isNonRefAllele();
  }

  private boolean isWanted(VariantContext site) {
    if (wantedFilters.isEmpty()) {
      return true;
    }
    // A record to which no filter was applied has failed none.
    Set<String> filters =
        site.isFiltered()
            ? site.getFilters()
            : site.filtersWereApplied() ? Set.of("PASS") : Set.of("PASS", ".");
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
    if (!variants.canBeFoundBy(idKinds)) {
      throw new InputException(
          "the list names its variants by ids of a kind that no record has. Add the ids with bcftools annotate -c ID, or ask for a list of chrom:pos:ref:alt.");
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
