package dev.hushmax.kit.openapi;

import dev.hushmax.api.Problem;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import io.swagger.v3.oas.models.tags.Tag;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.web.method.HandlerMethod;

/** One service's document. It does no work until the document is first asked for. */
public final class ApiDocument implements OperationCustomizer, OpenApiCustomizer {
  private final String title;
  private final String manualResource;
  private final SecurityScheme security;
  private final Function<HandlerMethod, String> audience;
  private final RecordSchemas records = new RecordSchemas();

  /** {@code audience} says in a sentence who may call an endpoint. */
  public ApiDocument(
      String title,
      String manualResource,
      SecurityScheme security,
      Function<HandlerMethod, String> audience) {
    this.title = title;
    this.manualResource = manualResource;
    this.security = security;
    this.audience = audience;
  }

  @Override
  public Operation customize(Operation operation, HandlerMethod method) {
    records.collect(method.getMethod().getGenericReturnType());
    List.of(method.getMethod().getGenericParameterTypes()).forEach(records::collect);
    String lead = operation.getDescription() == null ? "" : operation.getDescription() + "\n\n";
    return operation.description(lead + audience.apply(method));
  }

  @Override
  public void customise(OpenAPI api) {
    Manual manual = Manual.read(manualResource);
    // The version of the routes, which a release does not change.
    api.info(new Info().title(title).version("1").description(manual.description()));
    // Relative, so that it holds behind a proxy and on either port.
    api.servers(List.of(new Server().url("/").description("This server")));
    String scheme = security.getType() == SecurityScheme.Type.HTTP ? "token" : "certificate";
    api.getComponents().addSecuritySchemes(scheme, security);
    api.security(List.of(new SecurityRequirement().addList(scheme)));

    ModelConverters.getInstance(true).read(Problem.class).forEach(api.getComponents()::addSchemas);
    records.collect(Problem.class);
    records.describeIn(api.getComponents());

    List<Operation> operations =
        api.getPaths().values().stream().flatMap(path -> path.readOperations().stream()).toList();
    operations.forEach(new OperationNotes(manual, api.getComponents())::addTo);
    Set<String> used =
        operations.stream().flatMap(each -> each.getTags().stream()).collect(Collectors.toSet());
    api.tags(
        manual.tags().entrySet().stream()
            .filter(tag -> used.contains(tag.getKey()))
            .map(tag -> new Tag().name(tag.getKey()).description(tag.getValue()))
            .toList());
  }
}
