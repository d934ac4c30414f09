{{- if eq .Values.role "trial" }}
{{- range $index, $party := include "hushmax.parties" . | fromJsonArray }}
{{- $given := index $.Values.trial.parties $index }}
---
apiVersion: v1
kind: Secret
metadata: {{- include "hushmax.metadata" (list $ $party) | nindent 2 }}
data:
  {{- range $file, $text := $given.keys }}
  {{ $file }}: {{ b64enc $text }}
  {{- end }}
  {{- with $given.databasePassword }}
  password: {{ b64enc . }}
  {{- end }}
  {{- if eq $party.role "coordinator" }}
  token: {{ b64enc $.Values.trial.adminToken }}
  {{- end }}
{{- end }}
{{- end }}
