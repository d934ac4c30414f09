package dev.hushmax.system.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hushmax.api.Role;
import dev.hushmax.client.Hushmax;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import generated.client.ApiClient;
import generated.client.ApiException;
import generated.client.api.JobsApi;
import generated.client.api.StudiesApi;
import generated.client.model.Item;
import generated.client.model.Job;
import generated.client.model.JobRequest;
import generated.client.model.RankedItem;
import generated.client.model.Study;
import generated.client.model.StudyRequest;
import java.math.BigDecimal;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class GeneratedClientTest {
  @Test
  void aClientGeneratedFromTheDocumentCreatesAStudyAndRunsAJob() throws ApiException {
    LocalCluster cluster = SharedCluster.get();
    String token = cluster.admin().profile().token();
    ApiClient client = new ApiClient();
    client.updateBaseUri(cluster.directory().plainUrl().toString());
    client.setRequestInterceptor(request -> request.header("Authorization", "Bearer " + token));
    StudiesApi studies = new StudiesApi(client);
    JobsApi jobs = new JobsApi(client);

    StudyRequest terms =
        new StudyRequest()
            .name("From a generated client")
            .addItemsItem(new Item().code("E11").label("Diabetes"))
            .addItemsItem(new Item().code("I10"))
            .epsilonBudget(BigDecimal.ONE);
    UUID study = studies.createStudy(terms, null).getId();
    try (Hushmax hospital = Users.of(cluster).account(Role.CONTRIBUTOR)) {
      Users.submit(hospital, study, "all", 10, 900);
    }
    assertThat(studies.closeStudy(study, 120, null, null).getStatus())
        .isEqualTo(Study.StatusEnum.CLOSED);

    JobRequest request = new JobRequest().epsilon(BigDecimal.ONE);
    Job job = jobs.createJob(study, request, 120, null, null, null);
    assertThat(job.getResult().getItems()).extracting(RankedItem::getCode).containsExactly("I10");
    assertThatExceptionOfType(ApiException.class)
        .isThrownBy(() -> jobs.createJob(study, request, 0, null, null, null))
        .satisfies(refusal -> assertThat(refusal.getResponseBody()).contains("over-budget"));
  }
}
