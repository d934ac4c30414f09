{{- range $party := include "hushmax.parties" . | fromJsonArray }}
{{- if and $.Values.ingress.enabled (or (ne $.Values.role "trial") (eq $party.role "coordinator")) }}
{{- $ingress := $.Values.ingress }}
{{- $nginx := dict "backend-protocol" "HTTPS" "ssl-passthrough" "true" }}
{{- if $ingress.tlsSecret }}
  {{- if ne $party.role "coordinator" }}
    {{- fail "ingress.tlsSecret is for the coordinator. Servers check each other's certificates, so their TLS must pass through." }}
  {{- end }}
  {{- /* Envelopes are large and streamed, and a request may wait ten minutes for a job. */}}
  {{- $nginx = dict "backend-protocol" "HTTPS" "proxy-body-size" "0" "proxy-request-buffering" "off" "proxy-read-timeout" "660" }}
{{- end }}
{{- $annotations := dict }}
{{- range $key, $value := $nginx }}
  {{- $_ := set $annotations (print "nginx.ingress.kubernetes.io/" $key) $value }}
{{- end }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata: {{- include "hushmax.metadata" (list $ $party) | nindent 2 }}
  annotations: {{- mergeOverwrite $annotations $ingress.annotations | toYaml | nindent 4 }}
spec:
  {{- with $ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with $ingress.tlsSecret }}
  tls:
    - hosts: [{{ quote $ingress.host }}]
      secretName: {{ quote . }}
  {{- end }}
  rules:
    - host: {{ quote $ingress.host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ $party.name }}
                port: {name: https}
{{- end }}
{{- end }}
