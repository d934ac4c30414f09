{{- range $party := include "hushmax.parties" . | fromJsonArray }}
{{- $exposed := or (ne $.Values.role "trial") (eq $party.role "coordinator") }}
---
apiVersion: v1
kind: Service
metadata: {{- include "hushmax.metadata" (list $ $party) | nindent 2 }}
  {{- if and $exposed $.Values.service.annotations }}
  annotations: {{- toYaml $.Values.service.annotations | nindent 4 }}
  {{- end }}
spec:
  type: {{ $exposed | ternary $.Values.service.type "ClusterIP" }}
  selector: {{- include "hushmax.selector" (list $ $party.server) | nindent 4 }}
  ports:
    - {name: https, port: {{ int $.Values.service.port }}, targetPort: https}
{{- if $.Values.monitoring.serviceMonitor }}
---
# A Service of its own, so that a load balancer never publishes the management port.
apiVersion: v1
kind: Service
metadata: {{- include "hushmax.metadata" (list $ (merge (dict "name" (print $party.name "-metrics")) $party)) | nindent 2 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {{- include "hushmax.selector" (list $ $party.server) | nindent 4 }}
  ports:
    - {name: management, port: 9090, targetPort: management}
{{- end }}
{{- end }}
