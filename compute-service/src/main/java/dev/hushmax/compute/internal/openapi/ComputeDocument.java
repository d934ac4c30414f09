package dev.hushmax.compute.internal.openapi;

import dev.hushmax.kit.openapi.ApiDocument;
import dev.hushmax.kit.openapi.InternalDocument;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class ComputeDocument {
  @Bean
  ApiDocument apiDocument() {
    return InternalDocument.titled("Hushmax compute server");
  }
}
