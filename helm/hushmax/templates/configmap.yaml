{{- range $party := include "hushmax.parties" . | fromJsonArray }}
---
apiVersion: v1
kind: ConfigMap
metadata: {{- include "hushmax.metadata" (list $ $party) | nindent 2 }}
data:
  application.yaml: | {{- include "hushmax.settings" (list $ $party) | nindent 4 }}
  consortium.json: {{ include "hushmax.consortium" $ | toJson }}
{{- end }}
