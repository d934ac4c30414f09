package dev.hushmax.coordinator.internal.console;

import org.springframework.context.annotation.Configuration;
import org.springframework.http.CacheControl;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The files hold no data, so anyone may fetch them. */
@Configuration(proxyBeanMethods = false)
class ConsoleFiles implements WebMvcConfigurer {
  @Override
  public void addViewControllers(ViewControllerRegistry registry) {
    registry.addViewController("/").setViewName("forward:/console/index.html");
    // A browser asks for this wherever a page names no icon.
    registry.addRedirectViewController("/favicon.ico", "/console/icon.svg");
    registry
        .addViewController("/swagger-ui/swagger-initializer.js")
        .setViewName("forward:/console/swagger/start.js");
  }

  @Override
  public void addResourceHandlers(ResourceHandlerRegistry registry) {
    // An image gives every release's files the same date, so a date cannot validate a cache.
    registry
        .addResourceHandler("/console/**")
        .addResourceLocations("classpath:/console/")
        .setCacheControl(CacheControl.noCache())
        .setUseLastModified(false);
  }
}
