# Every part of an address. The name and the URL are derived attributes.
objects:
  Address:
    office:
      name: Head office
      street_number: '12'
      street: Quay Road
      postal_box: PB 4
      town: Bergen
      region: Vestland
      postal_code: '5003'
      country: Norway
      internal_location: Floor 2
      facsimile_number: fax 1
      telephone_number: phone 2
      electronic_mail_address: post@example.org
      telex_number: telex 3
      url: https://example.org
