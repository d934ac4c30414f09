{{/* The prefix of every object's name. It leaves room for the longest suffix. */}}
{{- define "hushmax.prefix" -}}
{{- $prefix := .Release.Name -}}
{{- if not (regexMatch "^[a-z][-a-z0-9]{0,39}$" $prefix) -}}
{{- fail "The release's name must start with a letter, hold no dot, and have at most 40 characters." -}}
{{- end -}}
{{- $prefix -}}
{{- end -}}

{{/*
The parties that this release installs, as JSON. The templates loop over them, so a trial and a
single party are made of the same objects.
*/}}
{{- define "hushmax.parties" -}}
{{- $parties := list -}}
{{- $prefix := include "hushmax.prefix" . -}}
{{- if not .Values.role -}}
  {{- /* Here and not in the schema, so that it stops an install and not `helm lint`. */ -}}
  {{- fail "Set role to coordinator, compute, support or trial." -}}
{{- else if eq .Values.role "trial" -}}
  {{- range .Values.trial.parties -}}
    {{- $name := printf "%s-%s" $prefix .member.name -}}
    {{- $database := replace "-" "_" .member.name -}}
    {{- $parties = append $parties (dict
          "name" $name "server" .member.name "role" (lower .member.role)
          "keysSecret" $name "adminTokenSecret" $name
          "database" (dict
            "url" (printf "jdbc:postgresql://%s-postgres:%d/%s" $prefix (int $.Values.trial.postgres.port) $database)
            "username" $database "secret" $name "passwordKey" "password")) -}}
  {{- end -}}
{{- else -}}
  {{- if and .Values.policy (ne .Values.role "compute") -}}
    {{- fail "policy is for a compute server; no other role would enforce it." -}}
  {{- end -}}
  {{- $parties = list (dict
        "name" $prefix "server" $prefix "role" .Values.role
        "keysSecret" .Values.keys.secret "adminTokenSecret" .Values.coordinator.adminTokenSecret
        "database" .Values.database) -}}
{{- end -}}
{{- toJson $parties -}}
{{- end -}}

{{/* The consortium file. In a trial, the servers' URLs are those of their Services. */}}
{{- define "hushmax.consortium" -}}
{{- if eq .Values.role "trial" -}}
  {{- $members := list -}}
  {{- range .Values.trial.parties -}}
    {{- $member := deepCopy .member -}}
    {{- if ne $member.role "COORDINATOR" -}}
      {{- $_ := set $member "url" (printf "https://%s-%s:%d" (include "hushmax.prefix" $) $member.name (int $.Values.service.port)) -}}
    {{- end -}}
    {{- $members = append $members $member -}}
  {{- end -}}
  {{- toPrettyJson (dict "version" 1 "members" $members) -}}
{{- else -}}
  {{- $file := fromJson .Values.consortium -}}
  {{- if not $file.members -}}
    {{- fail "consortium must be the text of a consortium file. Use --set-file consortium=consortium.json." -}}
  {{- end -}}
  {{- .Values.consortium -}}
{{- end -}}
{{- end -}}

{{/* The helpers below take (list root name). */}}
{{- define "hushmax.selector" -}}
app.kubernetes.io/name: hushmax
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
{{- with last . }}
app.kubernetes.io/component: {{ quote . }}
{{- end }}
{{- end -}}

{{- define "hushmax.labels" -}}
{{- $root := first . -}}
{{ include "hushmax.selector" . }}
app.kubernetes.io/version: {{ $root.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ $root.Release.Service }}
{{- end -}}

{{/* Takes (list root party). */}}
{{- define "hushmax.metadata" -}}
{{- $party := last . -}}
name: {{ $party.name }}
labels: {{- include "hushmax.labels" (list (first .) $party.server) | nindent 2 }}
{{- end -}}

{{/* One party's application.yaml. Takes (list root party). */}}
{{- define "hushmax.settings" -}}
{{- $values := (first .).Values -}}
{{- $party := last . -}}
{{- $settings := dict "hushmax.keys" "/etc/hushmax/keys" "hushmax.consortium" "/etc/hushmax/config/consortium.json" -}}
{{- if ne $party.role "support" -}}
  {{- $_ := set $settings "spring.datasource.url" $party.database.url -}}
  {{- $_ := set $settings "spring.datasource.username" $party.database.username -}}
  {{- if $party.database.caSecret -}}
    {{- $_ := set $settings "spring.datasource.hikari.data-source-properties.sslmode" "verify-full" -}}
    {{- $_ := set $settings "spring.datasource.hikari.data-source-properties.sslrootcert" "/etc/hushmax/database/ca.crt" -}}
  {{- end -}}
{{- end -}}
{{- if eq $party.role "compute" -}}
  {{- if eq $values.role "trial" -}}
    {{- $_ := set $settings "hushmax.policy.max-budget" "2000000" -}}
    {{- $_ := set $settings "hushmax.policy.min-contributors" 1 -}}
  {{- end -}}
  {{- range $key, $limit := $values.policy -}}
    {{- $_ := set $settings (printf "hushmax.policy.%s" (kebabcase $key)) $limit -}}
  {{- end -}}
{{- end -}}
{{- if eq $party.role "coordinator" -}}
  {{- $_ := set $settings "hushmax.admin-token-file" "/etc/hushmax/admin/token" -}}
  {{- if or $values.coordinator.tlsSecret (and $values.ingress.enabled $values.ingress.tlsSecret) -}}
    {{- $_ := set $settings "hushmax.public-certificate" true -}}
  {{- end -}}
  {{- if $values.coordinator.tlsSecret -}}
    {{- $_ := set $settings "server.ssl.bundle" "public" -}}
    {{- $_ := set $settings "spring.ssl.bundle.pem.public.keystore.certificate" "file:/etc/hushmax/public/tls.crt" -}}
    {{- $_ := set $settings "spring.ssl.bundle.pem.public.keystore.private-key" "file:/etc/hushmax/public/tls.key" -}}
    {{- $_ := set $settings "spring.ssl.bundle.pem.public.reload-on-update" true -}}
    {{- $_ := set $settings "management.server.ssl.enabled" false -}}
  {{- end -}}
{{- end -}}
{{- toYaml (mergeOverwrite $settings (deepCopy $values.settings)) -}}
{{- end -}}

{{- define "hushmax.containerSecurity" -}}
allowPrivilegeEscalation: false
readOnlyRootFilesystem: true
capabilities: {drop: [ALL]}
{{- end -}}
