// The few words of CloudFormation that the other files here need.

export interface Resource {
  readonly Type: string;
  readonly Properties: object;
  readonly [attribute: string]: unknown;
}

export type Resources = Record<string, Resource>;

/** Fn::Sub, with `{Name}` in place of the dollar and braces, which TypeScript and Serverless would each claim. */
export function sub(text: string): object {
  return { "Fn::Sub": text.replaceAll("{", "${") };
}

export const arnOf = (id: string): object => ({ "Fn::GetAtt": [id, "Arn"] });

export function arnIn(service: string, resource: string): object {
  return sub(`arn:{AWS::Partition}:${service}:{AWS::Region}:{AWS::AccountId}:${resource}`);
}

/** `clean-object` is `CleanObject`. */
export function idOf(name: string): string {
  return name.replace(/(?:^|-+)(\w?)/g, (_, letter: string) => letter.toUpperCase());
}

/** Built from its name, since a reference would be circular: the bucket waits for the queue's policy, which names it. */
export const BUCKET_NAME = "{AWS::StackName}-{AWS::AccountId}-{AWS::Region}";

export const bucketArn = (suffix = ""): object => sub(`arn:{AWS::Partition}:s3:::${BUCKET_NAME}${suffix}`);

export interface Statement {
  readonly Effect: "Allow";
  readonly Action: readonly string[];
  readonly Resource: readonly unknown[];
}

export function allow(actions: readonly string[], ...resources: readonly unknown[]): Statement {
  return { Effect: "Allow", Action: actions, Resource: resources };
}

export function policyOf(statements: readonly object[]): object {
  return { Version: "2012-10-17", Statement: statements };
}

export function roleFor(service: string, statements: readonly Statement[]): Resource {
  return {
    Type: "AWS::IAM::Role",
    Properties: {
      AssumeRolePolicyDocument: policyOf([
        { Effect: "Allow", Principal: { Service: `${service}.amazonaws.com` }, Action: "sts:AssumeRole" },
      ]),
      Policies: [{ PolicyName: "own-work", PolicyDocument: policyOf(statements) }],
    },
  };
}
