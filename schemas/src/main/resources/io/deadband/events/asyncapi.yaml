asyncapi: 3.0.0
info:
  title: Deadband for aggregators
  version: '1'
  description: >-
    The day-ahead market as an aggregator sees it. Messages are UTF-8 JSON, one to a record. A response needs no key or
    header. An offer has the site as its key, and a notice the aggregator. An offer may come twice, with the same offer_id.
    Unknown fields are ignored. Read with isolation.level=read_committed.
  license:
    name: GPL-3.0-or-later
defaultContentType: application/json

servers:
  embedded:
    host: '127.0.0.1:{port}'
    protocol: kafka
    description: What `deadband up` starts.
    variables:
      port:
        description: From the key "kafka" of endpoints.json.
  deployed:
    host: '{bootstrap}'
    protocol: kafka-secure
    variables:
      bootstrap:
        description: The address that the operator gives you, with your credentials.

channels:
  offers:
    address: deadband.offers.{id}
    parameters:
      id: {$ref: '#/components/parameters/id'}
    messages:
      offer:
        payload: {$ref: offer.schema.json}
  responses:
    address: deadband.responses.{id}
    parameters:
      id: {$ref: '#/components/parameters/id'}
    messages:
      response:
        payload: {$ref: response.schema.json}
  notices:
    address: deadband.notices.{id}
    parameters:
      id: {$ref: '#/components/parameters/id'}
    messages:
      notice:
        payload: {$ref: notice.schema.json}

operations:
  answerOffer:
    action: receive
    summary: Read each offer, and respond before its deadline.
    channel: {$ref: '#/channels/offers'}
    reply:
      channel: {$ref: '#/channels/responses'}
  readNotice:
    action: receive
    summary: Learn of awards, rejections, cancellations, prices and statements. Pass over a type that you do not know.
    channel: {$ref: '#/channels/notices'}

components:
  parameters:
    id:
      description: The aggregator's id in the site file.
