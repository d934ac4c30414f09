package dev.hushmax.wording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NameWarningsTest {
  private static final Set<String> ACTIVE = Set.of("st-annes", "north");
  private final NameWarnings known =
      new NameWarnings(List.of("st-annes", "north", "gone"), List.of("hub", "north"));

  @Test
  void aContributorWhoCouldNotSubmitIsNamed() {
    assertThat(known.ofContributors(List.of("st-annes"), ACTIVE)).isEmpty();
    assertThat(known.ofContributors(List.of("st-anns", "gone"), ACTIVE))
        .hasSize(2)
        .allMatch(warning -> warning.contains("is no active contributor's account."));
    assertThat(known.ofContributors(List.of("St-Annes"), ACTIVE))
        .singleElement()
        .asString()
        .contains("there is an account st-annes");
  }

  @Test
  void aNameThatCouldBeTakenForAnothersIsNamed() {
    assertThat(known.ofAccount("mercy")).isEmpty();
    assertThat(known.ofAccount("ST-ANNES")).singleElement().asString().contains("only in case");
    assertThat(known.ofAccount("Hub")).singleElement().asString().contains("the server hub");
    assertThat(known.ofContributors(List.of("north"), ACTIVE))
        .singleElement()
        .asString()
        .contains("the server north");
  }
}
