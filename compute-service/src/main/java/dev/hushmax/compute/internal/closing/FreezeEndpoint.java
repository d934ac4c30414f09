package dev.hushmax.compute.internal.closing;

import dev.hushmax.api.Member;
import dev.hushmax.kit.web.Callers;
import dev.hushmax.kit.web.PeerGuard;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.messages.Indexes;
import dev.hushmax.messages.ListPage;
import dev.hushmax.messages.Missing;
import dev.hushmax.protocol.Digest;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The phases of closing, in order; the range check's steps come between freeze and exclusions. */
@RestController
@RequestMapping("/internal/v1/studies/{terms}")
@Callers(Callers.Who.COORDINATOR)
@Tag(name = "Closing")
class FreezeEndpoint {
  private final Freezer freezer;
  private final Totals totals;

  FreezeEndpoint(Freezer freezer, Totals totals) {
    this.freezer = freezer;
    this.totals = totals;
  }

  @PostMapping("/list")
  @Operation(summary = "Send a page of the list to freeze, and learn which entries are missing")
  Missing sendListPage(@PathVariable Digest terms, @RequestBody ListPage page) {
    return freezer.draft(terms, page);
  }

  @PostMapping("/freeze")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Freeze the list that was sent, once and for all")
  void freezeList(
      @PathVariable Digest terms,
      @RequestBody FrozenList list,
      @RequestAttribute(PeerGuard.CALLER) Member caller) {
    freezer.freeze(terms, list, caller.name());
  }

  @PostMapping("/exclusions")
  @Operation(summary = "Leave out the submissions that failed the range check, and list them")
  Indexes excludeFailures(
      @PathVariable Digest terms, @RequestAttribute(PeerGuard.CALLER) Member caller) {
    return totals.exclude(terms, caller.name());
  }

  @PostMapping("/sums/{block}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Add up and store one block of this server's shares")
  void sumBlock(@PathVariable Digest terms, @PathVariable int block) {
    totals.add(terms, block);
  }

  @PostMapping("/confirm")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Confirm that every block's sum is stored")
  void confirmSums(@PathVariable Digest terms) {
    totals.confirm(terms);
  }

  @PostMapping("/discard")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Delete the single submissions, once every server has confirmed its sums")
  void discardShares(@PathVariable Digest terms) {
    totals.discard(terms);
  }
}
