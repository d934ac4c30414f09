{{- range $party := include "hushmax.parties" . | fromJsonArray }}
{{- if $.Values.disruptionBudget.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {{- include "hushmax.metadata" (list $ $party) | nindent 2 }}
spec:
  maxUnavailable: {{ $.Values.disruptionBudget.maxUnavailable }}
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {{- include "hushmax.selector" (list $ $party.server) | nindent 6 }}
{{- end }}
{{- if $.Values.autoscaling.enabled }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {{- include "hushmax.metadata" (list $ $party) | nindent 2 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: {{ $party.name }}}
  minReplicas: {{ int $.Values.autoscaling.minReplicas }}
  maxReplicas: {{ int $.Values.autoscaling.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: {{ int $.Values.autoscaling.targetCpu }}}
  behavior:
    # A JVM that is starting is busy, which is no reason to start another.
    scaleUp: {stabilizationWindowSeconds: 60}
{{- end }}
{{- end }}
