package dev.hushmax.kit.run;

import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.Json;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Versioned;
import dev.hushmax.protocol.Protocol;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;
import tools.jackson.core.JacksonException;

/** Refuses a message of a version that this server does not speak, before it is parsed strictly. */
@ControllerAdvice
public class VersionCheck extends RequestBodyAdviceAdapter {
  private record Marked(@Nullable Integer protocolVersion, @Nullable Marked run) {}

  private final String name;

  /** It describes every run, so a run of an older version is its doing. */
  private final String coordinator;

  public VersionCheck(Self self) {
    this.name = self.member().name();
    this.coordinator = self.consortium().coordinator().name();
  }

  /** Reads a message that did not come as a request. */
  public <T extends Versioned> T read(byte[] json, Class<T> type) {
    check(json);
    return Fields.required("message", Json.STRICT.readValue(json, type));
  }

  private void check(byte[] json) {
    Marked message;
    try {
      message = Json.LENIENT.readValue(json, Marked.class);
    } catch (JacksonException e) {
      // The strict reading names the fault.
      return;
    }
    for (Marked part = message; part != null; part = part.run()) {
      Integer version = part.protocolVersion();
      if (version != null && version != Protocol.VERSION) {
        throw Refusal.conflict(
            ProblemCodes.PROTOCOL_VERSION,
            "The run uses protocol version %d, but %s speaks version %d. The operator of %s must upgrade it."
                .formatted(
                    version,
                    name,
                    Protocol.VERSION,
                    version > Protocol.VERSION ? name : coordinator));
      }
    }
  }

  @Override
  public boolean supports(
      MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
    return Versioned.class.isAssignableFrom(parameter.getParameterType());
  }

  @Override
  public HttpInputMessage beforeBodyRead(
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter)
      throws IOException {
    byte[] json = message.getBody().readAllBytes();
    check(json);
    return new HttpInputMessage() {
      @Override
      public InputStream getBody() {
        return new ByteArrayInputStream(json);
      }

      @Override
      public HttpHeaders getHeaders() {
        return message.getHeaders();
      }
    };
  }
}
