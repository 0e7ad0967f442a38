# The bucket, queues, roles, state machine and alarms are in scripts/stack; docs/deploying.md has the settings.
service: castiron
configValidationMode: error

provider:
  name: aws
  runtime: nodejs24.x
  architecture: arm64
  region: ${opt:region, env:AWS_REGION, "us-east-1"}
  memorySize: 1024
  timeout: 29
  logRetentionInDays: 30
  versionFunctions: false
  httpApi:
    authorizers: ${self:custom.stack.authorizers}
    cors: ${self:custom.stack.cors}

plugins: [serverless-offline]

package:
  individually: true
  excludeDevDependencies: false
  patterns: ["!**"]

custom:
  stack: ${file(scripts/stack/load.cjs)}
  route: &route { method: POST, authorizer: "${self:custom.stack.authorizer}" }
  job: &job # One whole CPU. The local stack passes its own bucket and machine as parameters.
    memorySize: 1769
    timeout: 900
    environment:
      CASTIRON_STACK: ${self:service}-${sls:stage}
      CASTIRON_BUCKET: ${param:bucket, self:custom.stack.bucket}
      CASTIRON_SPLIT_MACHINE: ${param:machine, self:custom.stack.machine}
      CASTIRON_SPLIT_BYTES: ${self:custom.stack.splitBytes}
      CASTIRON_PART_BYTES: ${self:custom.stack.partBytes}
      CASTIRON_SOURCES: ${self:custom.stack.sources}

functions:
  parse:
    handler: dist/functions/parse/index.handler
    package: { patterns: [dist/functions/parse/**] }
    role: ParseRole
    events: [httpApi: { <<: *route, path: /v1/parse }]
  convert:
    handler: dist/functions/convert/index.handler
    package: { patterns: [dist/functions/convert/**] }
    role: ConvertRole
    events: [httpApi: { <<: *route, path: /v1/convert }]
  format:
    handler: dist/functions/format/index.handler
    package: { patterns: [dist/functions/format/**] }
    role: FormatRole
    events: [httpApi: { <<: *route, path: /v1/format }]
  infer:
    handler: dist/functions/infer/index.handler
    package: { patterns: [dist/functions/infer/**] }
    role: InferRole
    events: [httpApi: { <<: *route, path: /v1/infer }]
  enum:
    handler: dist/functions/enum/index.handler
    package: { patterns: [dist/functions/enum/**] }
    role: EnumRole
    events: [httpApi: { <<: *route, path: /v1/enum }]
  default:
    handler: dist/functions/default/index.handler
    package: { patterns: [dist/functions/default/**] }
    role: DefaultRole
    events: [httpApi: { <<: *route, path: /v1/default }]
  get:
    handler: dist/functions/get/index.handler
    package: { patterns: [dist/functions/get/**] }
    role: GetRole
    events: [httpApi: { <<: *route, path: /v1/get }]
  bind:
    handler: dist/functions/bind/index.handler
    package: { patterns: [dist/functions/bind/**] }
    role: BindRole
    events: [httpApi: { <<: *route, path: /v1/bind }]
  compare:
    handler: dist/functions/compare/index.handler
    package: { patterns: [dist/functions/compare/**] }
    role: CompareRole
    events: [httpApi: { <<: *route, path: /v1/compare }]
  cast:
    handler: dist/functions/cast/index.handler
    package: { patterns: [dist/functions/cast/**] }
    role: CastRole
    events: [httpApi: { <<: *route, path: /v1/cast }]
  describe:
    handler: dist/functions/describe/index.handler
    package: { patterns: [dist/functions/describe/**] }
    role: DescribeRole
    events: [httpApi: { <<: *route, path: /v1/describe }]
  dispatch:
    handler: dist/functions/dispatch/index.handler
    package: { patterns: [dist/functions/dispatch/**] }
    role: DispatchRole
    events: [httpApi: { <<: *route, path: /v1/dispatch }]
  define:
    handler: dist/functions/define/index.handler
    package: { patterns: [dist/functions/define/**] }
    role: DefineRole
    memorySize: 1769
    events: [httpApi: { <<: *route, path: /v1/define }]
  clean:
    handler: dist/functions/clean/index.handler
    package: { patterns: [dist/functions/clean/**] }
    role: CleanRole
    memorySize: 1769
    events: [httpApi: { <<: *route, path: /v1/clean }]

  clean-object:
    <<: *job
    handler: dist/functions/clean-object/index.handler
    package: { patterns: [dist/functions/clean-object/**] }
    role: CleanObjectRole
    events:
      - sqs:
          {
            arn: !GetAtt IncomingQueue.Arn,
            batchSize: 1,
            maximumConcurrency: 200,
            functionResponseType: ReportBatchItemFailures,
          }
  split-plan:
    <<: *job
    handler: dist/functions/split-plan/index.handler
    package: { patterns: [dist/functions/split-plan/**] }
    role: SplitPlanRole
  split-part:
    <<: *job
    handler: dist/functions/split-part/index.handler
    package: { patterns: [dist/functions/split-part/**] }
    role: SplitPartRole
  split-merge:
    <<: *job
    handler: dist/functions/split-merge/index.handler
    package: { patterns: [dist/functions/split-merge/**] }
    role: SplitMergeRole
    memorySize: 1024

  clean-queue:
    <<: *job
    handler: dist/functions/clean-queue/index.handler
    package: { patterns: [dist/functions/clean-queue/**] }
    role: CleanQueueRole
    memorySize: 512
    timeout: 60
    events:
      - sqs:
          {
            arn: !GetAtt MessagesQueue.Arn,
            batchSize: 10,
            maximumConcurrency: 100,
            functionResponseType: ReportBatchItemFailures,
          }
  clean-stream:
    <<: *job
    handler: dist/functions/clean-stream/index.handler
    package: { patterns: [dist/functions/clean-stream/**] }
    role: CleanStreamRole
    memorySize: 1024
    timeout: 120
    events: ${self:custom.stack.streamEvents}
  clean-firehose:
    <<: *job
    handler: dist/functions/clean-firehose/index.handler
    package: { patterns: [dist/functions/clean-firehose/**] }
    role: CleanFirehoseRole
    memorySize: 1024
    timeout: 120

resources:
  Resources: ${self:custom.stack.resources}
  extensions:
    HttpApiStage:
      Properties:
        DefaultRouteSettings: { ThrottlingRateLimit: 200, ThrottlingBurstLimit: 400 }
  Outputs:
    Bucket: { Value: !Ref Bucket }
    MessagesQueueUrl: { Value: !Ref MessagesQueue }
    FirehoseFunctionArn: { Value: !GetAtt CleanDashfirehoseLambdaFunction.Arn }
