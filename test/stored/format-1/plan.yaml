# The run plan: every default is filled in and every sweep expanded.
# In a market, money is in millionths of the currency, time is in steps, and the length of a step is in nanoseconds.

format: 1
scenario: Stored
about: ""
currency: USD
replications: 2
runs: 4
headline: [main.quoted_spread, main.effective_spread, main.inside_depth, main.volume, providers.profit, takers.profit, spread_in_cents]
sweep: []
cases:
  - arm: baseline
    point: {}
    replications: 2
    market:
      scenario:
        length: 300
        warmup: 0
        seed: 1
        step: null
        day: null
        runaway: 10
        horizon: 5
        return_window: 10
        depth_levels: []
        depth_step: 10000 # $0.01
        price_path: false
        continuity_within: 250000 # $0.25
      asset:
        price: 100000000 # $100
      rules:
        minimum_tick: null
        fee_cap: null
        rebate_ban: false
        venue_response: keep_margin
        pass_through: false
        order_protection: false
        transaction_tax: 0 # $0
        tax_payer: buyer
        tax_exempt: []
      venues:
        - name: main
          tick: 10000 # $0.01
          matching: {kind: continuous}
          allocation: {kind: price_time}
          fees:
            maker_fee: 0 # $0
            maker_rebate: 0 # $0
            taker_fee: 0 # $0
            taker_rebate: 0 # $0
            cancel_fee: 0 # $0
            bands: []
            inclusive: lower
            tiers: []
            tier_period: null
            tier_volume: added
            populations: []
          opening: {kind: empty}
          reference_price: midpoint
      signals: []
      agents:
        - name: providers
          kind: provider
          count: 6
          start: 1
          stop: null
          venues: null
          routing: assigned
          broker: none
          commission: 0 # $0
          arrive:
            kind: chance
            per_step: 0.3
          distance: 100000 # $0.10
          sensitivity: 0
          signal: null
          cancel: 0.025
          size: 1
        - name: takers
          kind: taker
          count: 4
          start: 10
          stop: null
          venues: null
          routing: assigned
          broker: none
          commission: 0 # $0
          arrive:
            kind: chance
            per_step: 0.1
          signal: null
          size: 1
    measures:
      - name: spread_in_cents
        unit: number
        text: main.quoted_spread / $0.01
        formula:
          op: /
          left: main.quoted_spread
          right: 0.01
    regulation: []
  - arm: nickel
    point: {}
    replications: 2
    market:
      scenario:
        length: 300
        warmup: 0
        seed: 1
        step: null
        day: null
        runaway: 10
        horizon: 5
        return_window: 10
        depth_levels: []
        depth_step: 10000 # $0.01
        price_path: false
        continuity_within: 250000 # $0.25
      asset:
        price: 100000000 # $100
      rules:
        minimum_tick: null
        fee_cap: null
        rebate_ban: false
        venue_response: keep_margin
        pass_through: false
        order_protection: false
        transaction_tax: 0 # $0
        tax_payer: buyer
        tax_exempt: []
      venues:
        - name: main
          tick: 50000 # $0.05
          matching: {kind: continuous}
          allocation: {kind: price_time}
          fees:
            maker_fee: 0 # $0
            maker_rebate: 0 # $0
            taker_fee: 0 # $0
            taker_rebate: 0 # $0
            cancel_fee: 0 # $0
            bands: []
            inclusive: lower
            tiers: []
            tier_period: null
            tier_volume: added
            populations: []
          opening: {kind: empty}
          reference_price: midpoint
      signals: []
      agents:
        - name: providers
          kind: provider
          count: 6
          start: 1
          stop: null
          venues: null
          routing: assigned
          broker: none
          commission: 0 # $0
          arrive:
            kind: chance
            per_step: 0.3
          distance: 100000 # $0.10
          sensitivity: 0
          signal: null
          cancel: 0.025
          size: 1
        - name: takers
          kind: taker
          count: 5
          start: 10
          stop: null
          venues: null
          routing: assigned
          broker: none
          commission: 0 # $0
          arrive:
            kind: chance
            per_step: 0.1
          signal: null
          size: 1
    measures:
      - name: spread_in_cents
        unit: number
        text: main.quoted_spread / $0.01
        formula:
          op: /
          left: main.quoted_spread
          right: 0.01
    regulation: []
expectations:
  - label: null
    text: main.volume is above 0
    subject: main.volume
    unit: shares
    statistic: mean
    change: false
    claim:
      kind: above
      value: 0
    arms: [baseline]
    where: []
robustness:
  assumptions:
    - path: providers.distance
      from: $0.05
      to: $0.20
  samples: 2
  runs: 8
  cases:
    - arm: baseline
      point: {providers.distance: 0.1233}
      replications: 2
      market:
        scenario:
          length: 300
          warmup: 0
          seed: 2
          step: null
          day: null
          runaway: 10
          horizon: 5
          return_window: 10
          depth_levels: []
          depth_step: 10000
          price_path: false
          continuity_within: 250000
        asset: {price: 100000000}
        rules:
          minimum_tick: null
          fee_cap: null
          rebate_ban: false
          venue_response: keep_margin
          pass_through: false
          order_protection: false
          transaction_tax: 0
          tax_payer: buyer
          tax_exempt: []
        venues:
          - name: main
            tick: 10000
            matching: {kind: continuous}
            allocation: {kind: price_time}
            fees:
              maker_fee: 0
              maker_rebate: 0
              taker_fee: 0
              taker_rebate: 0
              cancel_fee: 0
              bands: []
              inclusive: lower
              tiers: []
              tier_period: null
              tier_volume: added
              populations: []
            opening: {kind: empty}
            reference_price: midpoint
        signals: []
        agents:
          - name: providers
            kind: provider
            count: 6
            start: 1
            stop: null
            venues: null
            routing: assigned
            broker: none
            commission: 0
            arrive:
              kind: chance
              per_step: 0.3
            distance: 123300
            sensitivity: 0
            signal: null
            cancel: 0.025
            size: 1
          - name: takers
            kind: taker
            count: 4
            start: 10
            stop: null
            venues: null
            routing: assigned
            broker: none
            commission: 0
            arrive:
              kind: chance
              per_step: 0.1
            signal: null
            size: 1
      measures:
        - name: spread_in_cents
          unit: number
          text: main.quoted_spread / $0.01
          formula:
            op: /
            left: main.quoted_spread
            right: 0.01
      regulation: []
    - arm: nickel
      point: {providers.distance: 0.1233}
      replications: 2
      market:
        scenario:
          length: 300
          warmup: 0
          seed: 2
          step: null
          day: null
          runaway: 10
          horizon: 5
          return_window: 10
          depth_levels: []
          depth_step: 10000
          price_path: false
          continuity_within: 250000
        asset: {price: 100000000}
        rules:
          minimum_tick: null
          fee_cap: null
          rebate_ban: false
          venue_response: keep_margin
          pass_through: false
          order_protection: false
          transaction_tax: 0
          tax_payer: buyer
          tax_exempt: []
        venues:
          - name: main
            tick: 50000
            matching: {kind: continuous}
            allocation: {kind: price_time}
            fees:
              maker_fee: 0
              maker_rebate: 0
              taker_fee: 0
              taker_rebate: 0
              cancel_fee: 0
              bands: []
              inclusive: lower
              tiers: []
              tier_period: null
              tier_volume: added
              populations: []
            opening: {kind: empty}
            reference_price: midpoint
        signals: []
        agents:
          - name: providers
            kind: provider
            count: 6
            start: 1
            stop: null
            venues: null
            routing: assigned
            broker: none
            commission: 0
            arrive:
              kind: chance
              per_step: 0.3
            distance: 123300
            sensitivity: 0
            signal: null
            cancel: 0.025
            size: 1
          - name: takers
            kind: taker
            count: 5
            start: 10
            stop: null
            venues: null
            routing: assigned
            broker: none
            commission: 0
            arrive:
              kind: chance
              per_step: 0.1
            signal: null
            size: 1
      measures:
        - name: spread_in_cents
          unit: number
          text: main.quoted_spread / $0.01
          formula:
            op: /
            left: main.quoted_spread
            right: 0.01
      regulation: []
    - arm: baseline
      point: {providers.distance: 0.1555}
      replications: 2
      market:
        scenario:
          length: 300
          warmup: 0
          seed: 3
          step: null
          day: null
          runaway: 10
          horizon: 5
          return_window: 10
          depth_levels: []
          depth_step: 10000
          price_path: false
          continuity_within: 250000
        asset: {price: 100000000}
        rules:
          minimum_tick: null
          fee_cap: null
          rebate_ban: false
          venue_response: keep_margin
          pass_through: false
          order_protection: false
          transaction_tax: 0
          tax_payer: buyer
          tax_exempt: []
        venues:
          - name: main
            tick: 10000
            matching: {kind: continuous}
            allocation: {kind: price_time}
            fees:
              maker_fee: 0
              maker_rebate: 0
              taker_fee: 0
              taker_rebate: 0
              cancel_fee: 0
              bands: []
              inclusive: lower
              tiers: []
              tier_period: null
              tier_volume: added
              populations: []
            opening: {kind: empty}
            reference_price: midpoint
        signals: []
        agents:
          - name: providers
            kind: provider
            count: 6
            start: 1
            stop: null
            venues: null
            routing: assigned
            broker: none
            commission: 0
            arrive:
              kind: chance
              per_step: 0.3
            distance: 155500
            sensitivity: 0
            signal: null
            cancel: 0.025
            size: 1
          - name: takers
            kind: taker
            count: 4
            start: 10
            stop: null
            venues: null
            routing: assigned
            broker: none
            commission: 0
            arrive:
              kind: chance
              per_step: 0.1
            signal: null
            size: 1
      measures:
        - name: spread_in_cents
          unit: number
          text: main.quoted_spread / $0.01
          formula:
            op: /
            left: main.quoted_spread
            right: 0.01
      regulation: []
    - arm: nickel
      point: {providers.distance: 0.1555}
      replications: 2
      market:
        scenario:
          length: 300
          warmup: 0
          seed: 3
          step: null
          day: null
          runaway: 10
          horizon: 5
          return_window: 10
          depth_levels: []
          depth_step: 10000
          price_path: false
          continuity_within: 250000
        asset: {price: 100000000}
        rules:
          minimum_tick: null
          fee_cap: null
          rebate_ban: false
          venue_response: keep_margin
          pass_through: false
          order_protection: false
          transaction_tax: 0
          tax_payer: buyer
          tax_exempt: []
        venues:
          - name: main
            tick: 50000
            matching: {kind: continuous}
            allocation: {kind: price_time}
            fees:
              maker_fee: 0
              maker_rebate: 0
              taker_fee: 0
              taker_rebate: 0
              cancel_fee: 0
              bands: []
              inclusive: lower
              tiers: []
              tier_period: null
              tier_volume: added
              populations: []
            opening: {kind: empty}
            reference_price: midpoint
        signals: []
        agents:
          - name: providers
            kind: provider
            count: 6
            start: 1
            stop: null
            venues: null
            routing: assigned
            broker: none
            commission: 0
            arrive:
              kind: chance
              per_step: 0.3
            distance: 155500
            sensitivity: 0
            signal: null
            cancel: 0.025
            size: 1
          - name: takers
            kind: taker
            count: 5
            start: 10
            stop: null
            venues: null
            routing: assigned
            broker: none
            commission: 0
            arrive:
              kind: chance
              per_step: 0.1
            signal: null
            size: 1
      measures:
        - name: spread_in_cents
          unit: number
          text: main.quoted_spread / $0.01
          formula:
            op: /
            left: main.quoted_spread
            right: 0.01
      regulation: []
attribution:
  - arm: nickel
    changes: [main.tick, takers.count]
    runs: 4
    cases:
      - arm: nickel
        point: {}
        replications: 2
        market:
          scenario:
            length: 300
            warmup: 0
            seed: 1
            step: null
            day: null
            runaway: 10
            horizon: 5
            return_window: 10
            depth_levels: []
            depth_step: 10000
            price_path: false
            continuity_within: 250000
          asset: {price: 100000000}
          rules:
            minimum_tick: null
            fee_cap: null
            rebate_ban: false
            venue_response: keep_margin
            pass_through: false
            order_protection: false
            transaction_tax: 0
            tax_payer: buyer
            tax_exempt: []
          venues:
            - name: main
              tick: 10000
              matching: {kind: continuous}
              allocation: {kind: price_time}
              fees:
                maker_fee: 0
                maker_rebate: 0
                taker_fee: 0
                taker_rebate: 0
                cancel_fee: 0
                bands: []
                inclusive: lower
                tiers: []
                tier_period: null
                tier_volume: added
                populations: []
              opening: {kind: empty}
              reference_price: midpoint
          signals: []
          agents:
            - name: providers
              kind: provider
              count: 6
              start: 1
              stop: null
              venues: null
              routing: assigned
              broker: none
              commission: 0
              arrive:
                kind: chance
                per_step: 0.3
              distance: 100000
              sensitivity: 0
              signal: null
              cancel: 0.025
              size: 1
            - name: takers
              kind: taker
              count: 4
              start: 10
              stop: null
              venues: null
              routing: assigned
              broker: none
              commission: 0
              arrive:
                kind: chance
                per_step: 0.1
              signal: null
              size: 1
        measures:
          - name: spread_in_cents
            unit: number
            text: main.quoted_spread / $0.01
            formula:
              op: /
              left: main.quoted_spread
              right: 0.01
        regulation: []
      - arm: nickel
        point: {}
        replications: 2
        market:
          scenario:
            length: 300
            warmup: 0
            seed: 1
            step: null
            day: null
            runaway: 10
            horizon: 5
            return_window: 10
            depth_levels: []
            depth_step: 10000
            price_path: false
            continuity_within: 250000
          asset: {price: 100000000}
          rules:
            minimum_tick: null
            fee_cap: null
            rebate_ban: false
            venue_response: keep_margin
            pass_through: false
            order_protection: false
            transaction_tax: 0
            tax_payer: buyer
            tax_exempt: []
          venues:
            - name: main
              tick: 50000
              matching: {kind: continuous}
              allocation: {kind: price_time}
              fees:
                maker_fee: 0
                maker_rebate: 0
                taker_fee: 0
                taker_rebate: 0
                cancel_fee: 0
                bands: []
                inclusive: lower
                tiers: []
                tier_period: null
                tier_volume: added
                populations: []
              opening: {kind: empty}
              reference_price: midpoint
          signals: []
          agents:
            - name: providers
              kind: provider
              count: 6
              start: 1
              stop: null
              venues: null
              routing: assigned
              broker: none
              commission: 0
              arrive:
                kind: chance
                per_step: 0.3
              distance: 100000
              sensitivity: 0
              signal: null
              cancel: 0.025
              size: 1
            - name: takers
              kind: taker
              count: 4
              start: 10
              stop: null
              venues: null
              routing: assigned
              broker: none
              commission: 0
              arrive:
                kind: chance
                per_step: 0.1
              signal: null
              size: 1
        measures:
          - name: spread_in_cents
            unit: number
            text: main.quoted_spread / $0.01
            formula:
              op: /
              left: main.quoted_spread
              right: 0.01
        regulation: []
      - arm: nickel
        point: {}
        replications: 2
        market:
          scenario:
            length: 300
            warmup: 0
            seed: 1
            step: null
            day: null
            runaway: 10
            horizon: 5
            return_window: 10
            depth_levels: []
            depth_step: 10000
            price_path: false
            continuity_within: 250000
          asset: {price: 100000000}
          rules:
            minimum_tick: null
            fee_cap: null
            rebate_ban: false
            venue_response: keep_margin
            pass_through: false
            order_protection: false
            transaction_tax: 0
            tax_payer: buyer
            tax_exempt: []
          venues:
            - name: main
              tick: 10000
              matching: {kind: continuous}
              allocation: {kind: price_time}
              fees:
                maker_fee: 0
                maker_rebate: 0
                taker_fee: 0
                taker_rebate: 0
                cancel_fee: 0
                bands: []
                inclusive: lower
                tiers: []
                tier_period: null
                tier_volume: added
                populations: []
              opening: {kind: empty}
              reference_price: midpoint
          signals: []
          agents:
            - name: providers
              kind: provider
              count: 6
              start: 1
              stop: null
              venues: null
              routing: assigned
              broker: none
              commission: 0
              arrive:
                kind: chance
                per_step: 0.3
              distance: 100000
              sensitivity: 0
              signal: null
              cancel: 0.025
              size: 1
            - name: takers
              kind: taker
              count: 5
              start: 10
              stop: null
              venues: null
              routing: assigned
              broker: none
              commission: 0
              arrive:
                kind: chance
                per_step: 0.1
              signal: null
              size: 1
        measures:
          - name: spread_in_cents
            unit: number
            text: main.quoted_spread / $0.01
            formula:
              op: /
              left: main.quoted_spread
              right: 0.01
        regulation: []
      - arm: nickel
        point: {}
        replications: 2
        market:
          scenario:
            length: 300
            warmup: 0
            seed: 1
            step: null
            day: null
            runaway: 10
            horizon: 5
            return_window: 10
            depth_levels: []
            depth_step: 10000
            price_path: false
            continuity_within: 250000
          asset: {price: 100000000}
          rules:
            minimum_tick: null
            fee_cap: null
            rebate_ban: false
            venue_response: keep_margin
            pass_through: false
            order_protection: false
            transaction_tax: 0
            tax_payer: buyer
            tax_exempt: []
          venues:
            - name: main
              tick: 50000
              matching: {kind: continuous}
              allocation: {kind: price_time}
              fees:
                maker_fee: 0
                maker_rebate: 0
                taker_fee: 0
                taker_rebate: 0
                cancel_fee: 0
                bands: []
                inclusive: lower
                tiers: []
                tier_period: null
                tier_volume: added
                populations: []
              opening: {kind: empty}
              reference_price: midpoint
          signals: []
          agents:
            - name: providers
              kind: provider
              count: 6
              start: 1
              stop: null
              venues: null
              routing: assigned
              broker: none
              commission: 0
              arrive:
                kind: chance
                per_step: 0.3
              distance: 100000
              sensitivity: 0
              signal: null
              cancel: 0.025
              size: 1
            - name: takers
              kind: taker
              count: 5
              start: 10
              stop: null
              venues: null
              routing: assigned
              broker: none
              commission: 0
              arrive:
                kind: chance
                per_step: 0.1
              signal: null
              size: 1
        measures:
          - name: spread_in_cents
            unit: number
            text: main.quoted_spread / $0.01
            formula:
              op: /
              left: main.quoted_spread
              right: 0.01
        regulation: []
remarks: []
tables: {}
