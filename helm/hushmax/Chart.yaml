apiVersion: v2
name: hushmax
description: One party of a Hushmax consortium, or a whole trial cluster
type: application
version: 0.3.0
appVersion: 0.3.0
kubeVersion: ">=1.30.0-0"
keywords: [differential-privacy, secure-computation]
