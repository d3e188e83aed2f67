apiVersion: batch/v1
kind: Job
metadata:
  name: send-forecasts
spec:
  ttlSecondsAfterFinished: 3600
  template:
    spec:
      restartPolicy: OnFailure
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: curl
          image: curlimages/curl:8.11.1
          env:
            - {name: URL, value: "http://pricing-service:8080/v1/sites/park/forecasts?days=3"}
            - name: TOKEN
              valueFrom: {secretKeyRef: {name: deadband-tokens, key: DEADBAND_TOKEN_OPERATOR}}
          # It waits for the market to come up. A day that is sent twice is cleared once.
          args: [--silent, --show-error, --fail-with-body, --retry, "120", --retry-delay, "5", --retry-all-errors,
            --oauth2-bearer, $(TOKEN), --header, "Content-Type: text/csv", --data-binary, "@/forecast/forecast.csv", $(URL)]
          resources:
            requests: {cpu: 10m, memory: 32Mi}
            limits: {memory: 32Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: forecast, mountPath: /forecast, readOnly: true}
      volumes:
        - name: forecast
          configMap: {name: deadband-forecast}
