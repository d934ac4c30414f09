package dev.hushmax.api;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.json.Added;
import dev.hushmax.protocol.Neighbours;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A new study. A null term takes its default; {@link #builder} reads best. */
public record StudyRequest(
    @Schema(requiredMode = Schema.RequiredMode.REQUIRED) String name,
    @Schema(description = "Purpose, cohort and code system, for the hospital to approve")
        @Nullable String description,
    @Schema(description = "A public list, not derived from the data. Give this or itemCount")
        @Nullable List<Item> items,
    @Schema(description = "Items without a list: an item's code is its index from 0")
        @Nullable Integer itemCount,
    @Schema(description = "Default EXACT") @Nullable Match match,
    @Nullable Period period,
    @Schema(
            description = "The most that the epsilons of all jobs may add up to",
            requiredMode = Schema.RequiredMode.REQUIRED)
        BigDecimal epsilonBudget,
    @Schema(description = "Default REPLACE") @Nullable Neighbours neighbours,
    @Schema(
            description =
                "The largest count in one submission. Default 1000000, or less with over 10 groups")
        @Nullable Integer maxCount,
    @Schema(description = "The most submissions that one person can appear in. Default 1")
        @Nullable Integer sitesPerPerson,
    @Schema(description = "The accounts that may submit. Default: anyone with the role")
        @Nullable List<String> contributors,
    @Schema(description = "Default 1") @Nullable Integer minContributors,
    @Schema(description = "Per contributor. Default 1") @Nullable Integer maxParts,
    @Schema(description = "Default true") @Nullable Boolean rangeCheck,
    @Schema(description = "The study closes itself then") @Nullable Instant deadline,
    @Schema(description = "Each compute server erases its shares then")
        @Nullable Instant retainUntil,
    @Schema(description = "Who may spend the budget. Default: the creator")
        @Nullable List<String> analysts,
    @Added @Schema(description = "Properties of a person to break the counts down by")
        @Nullable List<Attribute> attributes,
    @Added @Schema(description = "Cuts period into slices, for trends") @Nullable Periods periods,
    @Added
        @Schema(
            description =
                "Only persons with one of these values for each name count. 18.. is a range")
        @Nullable Map<String, List<String>> cohort,
    @Added @Schema(description = "Also count all the persons in each group")
        @Nullable Boolean countPersons) {

  /** A later term that has its default becomes null, so that it is never sent. */
  public StudyRequest {
    attributes = attributes == null || attributes.isEmpty() ? null : attributes;
    cohort = cohort == null || cohort.isEmpty() ? null : cohort;
    countPersons = Boolean.TRUE.equals(countPersons) ? countPersons : null;
  }

  /** A study that counts everyone, in one group. */
  public StudyRequest(
      String name,
      @Nullable String description,
      @Nullable List<Item> items,
      @Nullable Integer itemCount,
      @Nullable Match match,
      @Nullable Period period,
      BigDecimal epsilonBudget,
      @Nullable Neighbours neighbours,
      @Nullable Integer maxCount,
      @Nullable Integer sitesPerPerson,
      @Nullable List<String> contributors,
      @Nullable Integer minContributors,
      @Nullable Integer maxParts,
      @Nullable Boolean rangeCheck,
      @Nullable Instant deadline,
      @Nullable Instant retainUntil,
      @Nullable List<String> analysts) {
    this(
        name,
        description,
        items,
        itemCount,
        match,
        period,
        epsilonBudget,
        neighbours,
        maxCount,
        sitesPerPerson,
        contributors,
        minContributors,
        maxParts,
        rangeCheck,
        deadline,
        retainUntil,
        analysts,
        null,
        null,
        null,
        null);
  }

  public static Builder builder(String name, ItemList items, BigDecimal epsilonBudget) {
    return new Builder(name, items, epsilonBudget);
  }

  /** The items asked for. */
  public ItemList itemList() {
    if (items != null && itemCount == null) {
      return ItemList.of(items);
    }
    if (items == null && itemCount != null) {
      return ItemList.numbered(itemCount);
    }
    throw InputException.ofField("items", "or itemCount is required, and not both.");
  }

  /** The terms with their defaults filled in, checked. */
  public Terms terms() {
    ItemList list = itemList();
    if (match == Match.PREFIX && !list.isListed()) {
      throw InputException.ofField("match", "PREFIX needs listed items, not an itemCount.");
    }
    int groups = new Groups(attributes, periods, period, cohort, countPersons).perSlice();
    return new Terms(
        name,
        requireNonNullElse(description, ""),
        list.size(),
        list.digest(),
        requireNonNullElse(match, Match.EXACT),
        period,
        epsilonBudget,
        requireNonNullElse(neighbours, Neighbours.REPLACE),
        requireNonNullElse(maxCount, Math.min(1_000_000, 10_000_000 / groups)),
        requireNonNullElse(sitesPerPerson, 1),
        contributors,
        requireNonNullElse(minContributors, 1),
        requireNonNullElse(maxParts, 1),
        requireNonNullElse(rangeCheck, true),
        deadline,
        retainUntil,
        attributes,
        periods,
        cohort,
        countPersons);
  }

  /** Sets the optional terms by name. */
  public static final class Builder {
    private final String name;
    private final ItemList items;
    private final BigDecimal epsilonBudget;
    private @Nullable String description;
    private @Nullable Match match;
    private @Nullable Period period;
    private @Nullable Neighbours neighbours;
    private @Nullable Integer maxCount;
    private @Nullable Integer sitesPerPerson;
    private @Nullable List<String> contributors;
    private @Nullable Integer minContributors;
    private @Nullable Integer maxParts;
    private @Nullable Boolean rangeCheck;
    private @Nullable Instant deadline;
    private @Nullable Instant retainUntil;
    private @Nullable List<String> analysts;

    private @Nullable List<Attribute> attributes;
    private @Nullable Periods periods;
    private @Nullable Map<String, List<String>> cohort;
    private @Nullable Boolean countPersons;

    private Builder(String name, ItemList items, BigDecimal epsilonBudget) {
      this.name = name;
      this.items = items;
      this.epsilonBudget = epsilonBudget;
    }

    public Builder description(@Nullable String value) {
      description = value;
      return this;
    }

    public Builder match(@Nullable Match value) {
      match = value;
      return this;
    }

    public Builder period(@Nullable Period value) {
      period = value;
      return this;
    }

    public Builder neighbours(@Nullable Neighbours value) {
      neighbours = value;
      return this;
    }

    public Builder maxCount(@Nullable Integer value) {
      maxCount = value;
      return this;
    }

    public Builder sitesPerPerson(@Nullable Integer value) {
      sitesPerPerson = value;
      return this;
    }

    public Builder contributors(@Nullable List<String> value) {
      contributors = value;
      return this;
    }

    public Builder minContributors(@Nullable Integer value) {
      minContributors = value;
      return this;
    }

    public Builder maxParts(@Nullable Integer value) {
      maxParts = value;
      return this;
    }

    public Builder rangeCheck(@Nullable Boolean value) {
      rangeCheck = value;
      return this;
    }

    public Builder deadline(@Nullable Instant value) {
      deadline = value;
      return this;
    }

    public Builder retainUntil(@Nullable Instant value) {
      retainUntil = value;
      return this;
    }

    public Builder analysts(@Nullable List<String> value) {
      analysts = value;
      return this;
    }

    public Builder attributes(@Nullable List<Attribute> value) {
      attributes = value;
      return this;
    }

    public Builder periods(@Nullable Periods value) {
      periods = value;
      return this;
    }

    public Builder cohort(@Nullable Map<String, List<String>> value) {
      cohort = value;
      return this;
    }

    public Builder countPersons(@Nullable Boolean value) {
      countPersons = value;
      return this;
    }

    public StudyRequest build() {
      return new StudyRequest(
          name,
          description,
          items.isListed() ? items.listed() : null,
          items.isListed() ? null : items.size(),
          match,
          period,
          epsilonBudget,
          neighbours,
          maxCount,
          sitesPerPerson,
          contributors,
          minContributors,
          maxParts,
          rangeCheck,
          deadline,
          retainUntil,
          analysts,
          attributes,
          periods,
          cohort,
          countPersons);
    }
  }
}
