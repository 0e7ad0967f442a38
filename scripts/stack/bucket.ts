import { bucketEvents, queueId } from "./queues.ts";
import { arnOf, BUCKET_NAME, bucketArn, policyOf, type Resources, sub } from "./template.ts";

const eventQueue = queueId(bucketEvents.queue);

/** A failed split run can be redriven for 14 days, and needs its files under `work/` until then. */
const WORK_DAYS = 15;

export const bucketResources: Resources = {
  Bucket: {
    Type: "AWS::S3::Bucket",
    DependsOn: ["BucketEventsPolicy"],
    DeletionPolicy: "RetainExceptOnCreate",
    UpdateReplacePolicy: "Retain",
    Properties: {
      BucketName: sub(BUCKET_NAME),
      PublicAccessBlockConfiguration: {
        BlockPublicAcls: true,
        BlockPublicPolicy: true,
        IgnorePublicAcls: true,
        RestrictPublicBuckets: true,
      },
      OwnershipControls: { Rules: [{ ObjectOwnership: "BucketOwnerEnforced" }] },
      BucketEncryption: {
        ServerSideEncryptionConfiguration: [{ ServerSideEncryptionByDefault: { SSEAlgorithm: "AES256" } }],
      },
      LifecycleConfiguration: {
        Rules: [
          { Id: "unfinished-uploads", Status: "Enabled", AbortIncompleteMultipartUpload: { DaysAfterInitiation: 7 } },
          { Id: "work", Status: "Enabled", Prefix: "work/", ExpirationInDays: WORK_DAYS },
        ],
      },
      NotificationConfiguration: {
        // Other listeners take their events from there, since adding one here replaces all that is here.
        EventBridgeConfiguration: { EventBridgeEnabled: true },
        QueueConfigurations: [
          {
            Event: "s3:ObjectCreated:*",
            Queue: arnOf(eventQueue),
            Filter: { S3Key: { Rules: [{ Name: "prefix", Value: bucketEvents.prefix }] } },
          },
        ],
      },
    },
  },
  BucketPolicy: {
    Type: "AWS::S3::BucketPolicy",
    Properties: {
      Bucket: { Ref: "Bucket" },
      PolicyDocument: policyOf([
        {
          Effect: "Deny",
          Principal: "*",
          Action: "s3:*",
          Resource: [bucketArn(), bucketArn("/*")],
          Condition: { Bool: { "aws:SecureTransport": "false" } },
        },
      ]),
    },
  },
};
