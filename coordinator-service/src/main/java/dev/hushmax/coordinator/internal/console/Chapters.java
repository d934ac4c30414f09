package dev.hushmax.coordinator.internal.console;

import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.api.question.ItemChoice;
import java.util.List;

/** The chapters of ICD-10 and ICD-9, as ranges that a question can take. */
final class Chapters {
  record Chapter(String range, String title) {}

  /** A list may have a few items of its own beside a system's codes. */
  private static final double LEAST_SHARE = 0.9;

  private static final String ICD10 =
      """
      A00..B99 Infections
      C00..D49 Neoplasms
      D50..D89 Blood and immunity
      E00..E89 Endocrine and metabolic
      F00..F99 Mental and behavioural
      G00..G99 Nervous system
      H00..H59 Eye
      H60..H95 Ear
      I00..I99 Circulatory system
      J00..J99 Respiratory system
      K00..K95 Digestive system
      L00..L99 Skin
      M00..M99 Muscles and skeleton
      N00..N99 Genitourinary system
      O00..O9A Pregnancy and birth
      P00..P96 Perinatal conditions
      Q00..Q99 Congenital conditions
      R00..R99 Symptoms and signs
      S00..T98 Injury and poisoning
      U00..U99 Special purposes
      V00..Y99 External causes
      Z00..Z99 Contact with health services
      """;

  private static final String ICD9 =
      """
      001..139 Infections
      140..239 Neoplasms
      240..279 Endocrine and metabolic
      280..289 Blood
      290..319 Mental disorders
      320..389 Nervous system and senses
      390..459 Circulatory system
      460..519 Respiratory system
      520..579 Digestive system
      580..629 Genitourinary system
      630..679 Pregnancy and birth
      680..709 Skin
      710..739 Muscles and skeleton
      740..759 Congenital conditions
      760..779 Perinatal conditions
      780..799 Symptoms and signs
      800..999 Injury and poisoning
      V01..V91 Contact with health services
      E000..E999 External causes
      """;

  private Chapters() {}

  /** Those that have an item of the list; none if its codes have the shape of neither system. */
  static List<Chapter> of(ItemList items) {
    if (isOf(CodeSystem.ICD10, items)) {
      return taking(items, "ICD-10", ICD10);
    }
    return isOf(CodeSystem.ICD9, items) ? taking(items, "ICD-9", ICD9) : List.of();
  }

  private static boolean isOf(CodeSystem system, ItemList items) {
    return items.listed().stream().filter(item -> system.fits(item.code())).count()
        >= LEAST_SHARE * items.size();
  }

  private static List<Chapter> taking(ItemList items, String system, String chapters) {
    ItemChoice choice = ItemChoice.of(items);
    return chapters
        .lines()
        .map(line -> line.split(" ", 2))
        .map(part -> new Chapter(part[0], "%s (%s %s)".formatted(part[1], system, part[0])))
        .filter(chapter -> takesAny(choice, chapter))
        .toList();
  }

  private static boolean takesAny(ItemChoice choice, Chapter chapter) {
    try {
      return !choice.takenByPattern("among", chapter.range()).isEmpty();
    } catch (InputException inDoubt) {
      // A view would refuse the range too.
      return false;
    }
  }
}
