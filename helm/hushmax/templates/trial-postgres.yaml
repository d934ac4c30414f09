{{/* A database and a login for each party, which opens no other party's. */}}
{{- define "hushmax.databases" -}}
{{- range .Values.trial.parties }}
{{- if .databasePassword }}
{{- $name := replace "-" "_" .member.name | quote }}
create role {{ $name }} login password {{ squote .databasePassword }};
create database {{ $name }} owner {{ $name }};
revoke all on database {{ $name }} from public;
{{- end }}
{{- end }}
{{- end -}}

{{- if eq .Values.role "trial" }}
{{- $postgres := .Values.trial.postgres }}
{{- $name := print (include "hushmax.prefix" .) "-postgres" }}
{{- $metadata := include "hushmax.metadata" (list . (dict "name" $name "server" "postgres")) }}
{{- $selector := include "hushmax.selector" (list . "postgres") }}
---
apiVersion: v1
kind: Secret
metadata: {{- $metadata | nindent 2 }}
data:
  password: {{ b64enc .Values.trial.postgresPassword }}
  databases.sql: {{ include "hushmax.databases" . | b64enc }}
---
apiVersion: v1
kind: Service
metadata: {{- $metadata | nindent 2 }}
spec:
  selector: {{- $selector | nindent 4 }}
  ports:
    - {name: postgres, port: {{ int $postgres.port }}, targetPort: postgres}
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {{- $metadata | nindent 2 }}
spec:
  serviceName: {{ $name }}
  replicas: 1
  # The data is of no use without the keys, and would stand in the way of a new trial.
  persistentVolumeClaimRetentionPolicy: {whenDeleted: Delete, whenScaled: Retain}
  selector:
    matchLabels: {{- $selector | nindent 6 }}
  template:
    metadata:
      labels: {{- $selector | nindent 8 }}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      containers:
        - name: postgres
          image: {{ quote $postgres.image }}
          # The details of an error would quote rows.
          args: [-c, max_connections=300, -c, log_error_verbosity=terse]
          env:
            - {name: PGDATA, value: /var/lib/postgresql/data/pgdata}
            - {name: PGPORT, value: {{ int $postgres.port | quote }}}
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: {name: {{ $name }}, key: password}
          ports:
            - {name: postgres, containerPort: {{ int $postgres.port }}}
          # Over TCP, which the image opens only once the databases are made.
          readinessProbe:
            exec:
              command: [pg_isready, --host=127.0.0.1]
            periodSeconds: 3
            timeoutSeconds: 3
          resources: {{- toYaml $postgres.resources | nindent 12 }}
          securityContext: {{- include "hushmax.containerSecurity" . | nindent 12 }}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: init, mountPath: /docker-entrypoint-initdb.d, readOnly: true}
            - {name: run, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: init
          secret:
            secretName: {{ $name }}
            defaultMode: 0440
            items: [{key: databases.sql, path: databases.sql}]
        - {name: run, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $postgres.storageClass }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: {storage: {{ quote $postgres.storage }}}
{{- end }}
